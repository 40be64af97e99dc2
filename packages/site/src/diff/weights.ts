import { createHash } from 'node:crypto'
import { getOrInsert } from '@css-splitter/core/collections'
import { compressedSize } from '@css-splitter/core/splitting'

export interface Weight {
  bytes: number
  gzip: number
  brotli: number
}

export function weightFrom(of: (unit: keyof Weight) => number): Weight {
  return { bytes: of('bytes'), gzip: of('gzip'), brotli: of('brotli') }
}

export function sumOf<Item>(items: readonly Item[], valueOf: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + valueOf(item), 0)
}

export function totalWeight(weights: Weight[]): Weight {
  return weightFrom((unit) => sumOf(weights, (weight) => weight[unit]))
}

/** Equal for equal contents. */
export function digestOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('base64')
}

/** A file's content, without its text, which a long history could not keep. */
export interface Content {
  digest: string
  weight: Weight
}

/** Compresses each content once, however many builds have it. */
export class Scales {
  readonly #known = new Map<string, Content>()

  weigh(content: string | Uint8Array): Content {
    const digest = digestOf(content)
    return getOrInsert(this.#known, digest, () => ({
      digest,
      weight: {
        bytes: Buffer.byteLength(content),
        gzip: compressedSize(content, 'gzip'),
        brotli: compressedSize(content, 'brotli'),
      },
    }))
  }
}
