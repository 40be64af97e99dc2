import type { Piece } from './piece.ts'

/** The children that had a key when they were last looked at. Some may have left or changed since. */
interface Bucket {
  children: Piece[]
  /** Whether they are in reverse order, each once. The first is then the cheapest to drop. */
  isSorted: boolean
}

/**
 * Finds the children of a list by a key, such as a property's name, without a walk through the list. So a loop
 * that removes many by name takes linear time. An edit only logs the child; the next search reads its keys.
 */
export class ChildIndex {
  readonly #list: Piece
  readonly #keysOf: (child: Piece) => string[]
  readonly #changed: Set<Piece>
  readonly #keys = new Map<Piece, string[]>()
  readonly #buckets = new Map<string, Bucket>()

  constructor(list: Piece, keysOf: (child: Piece) => string[]) {
    this.#list = list
    this.#keysOf = keysOf
    this.#changed = new Set(list.children())
    list.body.changeLogs ??= []
    list.body.changeLogs.push(this.#changed)
  }

  /** The children with a key, in order. */
  all(key: string): Piece[] {
    const bucket = this.#bucketOf(key)
    bucket.children = bucket.children.filter((child) => this.#has(child, key))
    return bucket.children.toReversed()
  }

  first(key: string): Piece | undefined {
    const { children } = this.#bucketOf(key)
    while (children.length > 0 && !this.#has(children.at(-1)!, key)) children.pop()
    return children.at(-1)
  }

  #has(child: Piece, key: string): boolean {
    return child.parent === this.#list && this.#keys.get(child)!.includes(key)
  }

  #bucketOf(key: string): Bucket {
    for (const child of this.#changed) this.#add(child)
    this.#changed.clear()
    const bucket = this.#buckets.get(key) ?? { children: [], isSorted: true }
    if (!bucket.isSorted)
      bucket.children = [...new Set(bucket.children)].sort((one, other) => other.order - one.order)
    bucket.isSorted = true
    return bucket
  }

  #add(child: Piece): void {
    const keys = this.#keysOf(child)
    this.#keys.set(child, keys)
    for (const key of keys) {
      const children = this.#buckets.get(key)?.children ?? []
      children.push(child)
      this.#buckets.set(key, { children, isSorted: children.length === 1 })
    }
  }
}
