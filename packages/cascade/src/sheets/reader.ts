import { CssSplitterError } from '@css-splitter/core'
import { getOrInsert } from '@css-splitter/core/collections'
import type { Place } from '@css-splitter/core/diagnostics'
import { DEFAULTS } from '@css-splitter/core/options'
import { type Node, openSource, type ParseResult, type Source } from '@css-splitter/core/syntax'
import { legacyHookDecode } from '@exodus/bytes/encoding.js'
import { type Prologue, prologueOf } from './prologue.ts'
import { fileNameOf, loadLocal } from './site.ts'

/** Gives the content of the sheet at a URL, or `undefined` if there is none. */
export type SheetLoader = (
  url: URL,
) => string | Uint8Array | undefined | Promise<string | Uint8Array | undefined>

/** CSS from a file or from inside a page. */
export interface SheetSource extends Source, Prologue {
  /** The preludes parsed so far, kept for the next page that uses the sheet. */
  parseResults: Map<Node, ParseResult>
}

interface LoadProblem {
  code: 'missing-sheet' | 'remote-sheet' | 'unreadable-sheet' | 'invalid-encoding' | 'import-cycle'
  /** Follows the sheet's address in a sentence. */
  reason: string
}

export interface LoadResult {
  source?: SheetSource
  problem?: LoadProblem
}

/** `start` is where the text starts: for a `<style>`, somewhere in its page. */
export function openSheet(css: string | Uint8Array, start: Partial<Place>, encoding = 'utf-8'): SheetSource {
  const { fileName = '', line: startLine = 1, column: startColumn = 1 } = start
  const source = openSource(css, { ...DEFAULTS, fileName, encoding, startLine, startColumn })
  return { ...source, ...prologueOf(source.tree), parseResults: new Map() }
}

function openLeniently(css: string | Uint8Array, fileName: string, encoding: string): LoadResult {
  try {
    return { source: openSheet(css, { fileName }, encoding) }
  } catch (error) {
    const isBadByte = error instanceof CssSplitterError && error.code === 'invalid-encoding' && error.frame
    if (!isBadByte || typeof css === 'string') throw error
    const reason = `has bytes that are not valid in its encoding, from line ${error.line}. They are read as U+FFFD, as in browsers. Save it as UTF-8, or name its encoding with @charset.`
    return {
      source: openSheet(legacyHookDecode(css, encoding), { fileName }),
      problem: { code: 'invalid-encoding', reason },
    }
  }
}

/** Loads and scans sheets, each once however many pages use it. */
export class SheetReader {
  readonly #load: SheetLoader | undefined
  readonly #readings = new Map<string, Promise<LoadResult>>()

  constructor(load?: SheetLoader) {
    this.#load = load
  }

  get readsRemote(): boolean {
    return this.#load !== undefined
  }

  /** `encoding` is that of the page or sheet that asks, which applies unless the sheet names its own. */
  read(url: URL, encoding: string): Promise<LoadResult> {
    return getOrInsert(this.#readings, `${encoding} ${url.href}`, () => this.#read(url, encoding))
  }

  async #read(url: URL, encoding: string): Promise<LoadResult> {
    const fileName = fileNameOf(url)
    try {
      const css = await (this.#load ?? loadLocal)(new URL(url))
      if (css !== undefined) return openLeniently(css, fileName, encoding)
      const reason = `does not exist at ${fileName}. Correct the address, or set the root or the base of the site.`
      return { problem: { code: 'missing-sheet', reason } }
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error)
      return { problem: { code: 'unreadable-sheet', reason: `cannot be read: ${cause}` } }
    }
  }
}
