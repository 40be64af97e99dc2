import { getOrInsert } from '@css-splitter/core/collections'

/** A cascade layer. The root one holds the rules that are in no layer. */
export class Layer {
  readonly name: string | undefined
  /** Normal declarations of a higher rank win. Set by `rankFrom`. */
  rank: number
  readonly #sublayers = new Map<string | symbol, Layer>()

  constructor(rank = 0, name?: string) {
    this.rank = rank
    this.name = name
  }

  /** The layer at a dotted path, declared if it is new. An empty path makes an anonymous one. */
  declare(path: readonly string[]): Layer {
    const keys = path.length > 0 ? path : [Symbol('anonymous')]
    return keys.reduce<Layer>((layer, key) => layer.#sublayer(key), this)
  }

  /** Ranks each layer above its sublayers and earlier siblings: https://drafts.csswg.org/css-cascade-5/#layer-ordering */
  rankFrom(lowest: number): void {
    // Read backwards, a walk that takes later layers first puts every layer after its sublayers.
    const walked: Layer[] = []
    for (const waiting: Layer[] = [this]; waiting.length > 0;) {
      walked.push(waiting.pop()!)
      for (const sublayer of walked.at(-1)!.#sublayers.values()) waiting.push(sublayer)
    }
    walked.reverse().forEach((layer, index) => (layer.rank = lowest + index))
  }

  #sublayer(key: string | symbol): Layer {
    const own = typeof key === 'string' ? key : '(anonymous)'
    return getOrInsert(this.#sublayers, key, () => new Layer(0, this.name ? `${this.name}.${own}` : own))
  }
}

// What is not in a sheet of the page takes part as a layer of its own, under or over all of theirs.
export const BROWSER_LAYER = new Layer(-1)
export const HINT_LAYER = new Layer(0)
export const ATTRIBUTE_LAYER = new Layer(Number.MAX_SAFE_INTEGER)
