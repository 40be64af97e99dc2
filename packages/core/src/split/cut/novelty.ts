// How much a stretch of CSS would weigh once compressed, without asking a compressor, whose answers change with its
// version. A compressor pays for text that it has not seen yet, so this counts the distinct runs of 16 characters.

import { isSpace, SEMICOLON, SLASH } from '../../read/scan/characters.ts'
import { commentsOf } from '../../read/scan/comments.ts'
import { countPassing } from '../../search.ts'

const RUN_LENGTH = 16
const PRIME = 0x01000193
/** What the character that leaves a run has become in its hash. */
const LEAVING = Array.from({ length: RUN_LENGTH }).reduce<number>((power) => Math.imul(power, PRIME), 1)
/** Beyond this, fewer runs are sampled, which bounds the memory. */
const MOST_SAMPLES = 2 ** 20

/** A sample of a text's runs, chosen by their hash, so that equal runs are all in it or all out of it. */
export class Novelty {
  /** How many runs each sample stands for. */
  readonly #rate: number
  readonly #offsets: number[] = []
  /** For each sample, the index of the last equal one before it and of the next after it. */
  readonly #previous: number[] = []
  readonly #next: number[] = []

  /** Layout is left out, so a minified stylesheet weighs the same. */
  constructor(text: string) {
    this.#rate = Math.max(4, 2 ** Math.ceil(Math.log2(text.length / MOST_SAMPLES)))
    const lastSeen = new Map<number, number>()
    const run = new Uint16Array(RUN_LENGTH)
    const comments = commentsOf(text).reverse()
    for (let at = 0, count = 0, hash = 0; at < text.length; at++) {
      const code = text.charCodeAt(at)
      if (isSpace(code) || code === SEMICOLON) continue
      if (code === SLASH && at === comments.at(-1)?.start) {
        at = comments.pop()!.end - 1
        continue
      }
      const slot = count++ % RUN_LENGTH
      hash = (Math.imul(hash, PRIME) + code - Math.imul(run[slot]!, LEAVING)) | 0
      run[slot] = code
      const mixed = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b)
      if ((mixed >>> 16) % this.#rate !== 0) continue
      const [index, previous = -1] = [this.#offsets.length, lastSeen.get(mixed >> 1)]
      if (previous >= 0) this.#next[previous] = index
      lastSeen.set(mixed >> 1, index)
      this.#offsets.push(at)
      this.#previous.push(previous)
      this.#next.push(2 ** 30)
    }
  }

  /** The weight of the text from `start` to each offset up to `end`, and of the text from that offset to `end`. */
  between(start: number, end: number): { before(offset: number): number; after(offset: number): number } {
    const indexAt = (offset: number): number =>
      countPassing(this.#offsets.length, (index) => this.#offsets[index]! < offset)
    const [first, last] = [indexAt(start), indexAt(end)]
    const [firsts, lasts] = [new Int32Array(last - first + 1), new Int32Array(last - first + 1)]
    for (let index = first; index < last; index++) {
      firsts[index - first + 1] = firsts[index - first]! + Number(this.#previous[index]! < first)
      lasts[index - first + 1] = lasts[index - first]! + Number(this.#next[index]! >= last)
    }
    return {
      before: (offset) => this.#rate * firsts[indexAt(offset) - first]!,
      after: (offset) => this.#rate * (lasts.at(-1)! - lasts[indexAt(offset) - first]!),
    }
  }
}
