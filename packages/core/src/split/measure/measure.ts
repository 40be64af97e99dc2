import { Buffer } from 'node:buffer'
import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import { resolveOptions } from '../resolve-options.ts'
import type { Settings, SplitOptions } from '../../options/types.ts'
import { MARK } from '../../read/decode.ts'
import { lazyWarningsOf, openSource, type Source } from '../../read/read.ts'
import { compress } from '../rewrite/compress.ts'
import { draftOf } from '../rewrite/draft.ts'
import { type Size, sizeOf } from './size.ts'

interface MeasuredSource extends Source {
  size: Size
  findWarnings(): Diagnostic[]
}

/** `measure`, for settings that are already checked. It also gives the source that it read. */
export function measureSource(css: string | Uint8Array, settings: Settings): MeasuredSource {
  const source = openSource(css, settings)
  const { tree, marked } = source
  const findWarnings = lazyWarningsOf(source, settings)
  const size = sizeOf(settings.compress ? compress(draftOf(tree), settings.compressLineBreak).tree : tree)
  const markBytes = marked ? Buffer.byteLength(MARK) : 0
  return { ...source, size: { ...size, bytes: size.bytes + markBytes }, findWarnings }
}

/**
 * Counts a sheet's rules, selectors and UTF-8 bytes. It takes the options of `split`, of which those for
 * reading and `compress` have an effect.
 *
 * @example
 * measure('.a, .b { top: 0 }') // { rules: 1, selectors: 2, bytes: 17 }
 *
 * @throws {CssSplitterError} for a bad option, or input that cannot be read.
 */
export function measure(css: string | Uint8Array, options?: SplitOptions & { fileName?: string }): Size {
  return measureSource(css, resolveOptions(options).settings).size
}

/** The size of a finished file as it is, whatever `standard` and `compress` say. */
export function sizeOfFile(css: string | Uint8Array, settings: Settings): Size {
  return sizeOf(openSource(css, settings).tree)
}
