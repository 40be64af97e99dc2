import { resolveOptions } from '../options/resolve.ts'
import type { SplitOptions } from '../options/types.ts'
import { openSource, readSource } from '../read/read.ts'
import { compress } from '../rewrite/compress.ts'
import { draftOf } from '../rewrite/draft.ts'
import { type Size, sizeOf } from './size.ts'

/**
 * Counts a sheet's rules, selectors and UTF-8 bytes. It takes the options of `split`, of which those for
 * reading and `compress` have an effect.
 *
 * @throws {CssSplitterError} for a bad option, or input that cannot be read.
 */
export function measure(css: string | Uint8Array, options?: SplitOptions & { fileName?: string }): Size {
  const { settings } = resolveOptions(options)
  const { tree } = (settings.standard ? readSource : openSource)(css, settings)
  return sizeOf(settings.compress ? compress(draftOf(tree), settings.compressLineBreak).tree : tree)
}
