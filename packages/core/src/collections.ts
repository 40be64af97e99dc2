type AnyMap<Key, Value> = Pick<Map<Key, Value>, 'has' | 'get'> & { set(key: Key, value: Value): unknown }

/** The value under a key, made and stored first if there is none. */
export function getOrInsert<Key, Value>(
  map: AnyMap<Key, Value>,
  key: Key,
  make: () => NoInfer<Value>,
): Value {
  if (!map.has(key)) map.set(key, make())
  return map.get(key)!
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) getOrInsert(groups, keyOf(item), () => []).push(item)
  return groups
}

/** Asks a question once for each tree, element or other object, and forgets the answer with the object. */
export function memoize<Key extends object, Result>(ask: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>()
  return (key) => {
    // Not `getOrInsert`, which would need a new closure at each call on the cascade's hot path.
    if (!results.has(key)) results.set(key, ask(key))
    return results.get(key)!
  }
}
