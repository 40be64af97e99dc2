import { resolveOptions } from '../../options/resolve.ts'
import type { Settings, SplitOptions } from '../../options/types.ts'
import { openSource, reviewSource, type Source } from '../../read/read.ts'
import { compress } from '../rewrite/compress.ts'
import { draftOf } from '../rewrite/draft.ts'
import { type Size, sizeOf } from './size.ts'

/** `measure`, for settings that are already checked. It also gives the source that it read. */
export function measureSource(css: string | Uint8Array, settings: Settings): Source & { size: Size } {
  const source = openSource(css, settings)
  if (settings.standard) reviewSource(source, settings)
  const { tree } = source
  const written = settings.compress ? compress(draftOf(tree), settings.compressLineBreak).tree : tree
  return { ...source, size: sizeOf(written) }
}

/**
 * Counts a sheet's rules, selectors and UTF-8 bytes. It takes the options of `split`, of which those for
 * reading and `compress` have an effect.
 *
 * @throws {CssSplitterError} for a bad option, or input that cannot be read.
 */
export function measure(css: string | Uint8Array, options?: SplitOptions & { fileName?: string }): Size {
  return measureSource(css, resolveOptions(options).settings).size
}
