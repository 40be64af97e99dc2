/** Asks a question once for each element, sheet or other object. */
export function once<Key extends object, Result>(ask: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>()
  return (key) => {
    if (!results.has(key)) results.set(key, ask(key))
    return results.get(key)!
  }
}
