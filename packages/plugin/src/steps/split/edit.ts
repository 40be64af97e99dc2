import { isUtf8 } from 'node:buffer'
import type { SourceMap } from '@css-splitter/core'
import { optionError } from '@css-splitter/core/diagnostics'
import type { Settings } from '@css-splitter/core/options'
import { parse, type Stylesheet } from '@css-splitter/stylesheet'
import { editMap } from '@css-splitter/stylesheet/edit-map'

interface Edited {
  css: string
  /** A map of the edit, if maps are on. */
  map: SourceMap | undefined
}

/** A stylesheet after the user's `transform`; undefined if nothing changed. */
export function edit(
  source: string | Uint8Array,
  transform: (sheet: Stylesheet) => unknown,
  { fileName, encoding, sourceMap }: Settings,
): Edited | undefined {
  const sheet = parse(source, { fileName, encoding })
  const before = sheet.toString()
  const returned = transform(sheet)
  if (returned instanceof Promise) {
    // The build fails for this reason, whatever becomes of the promise.
    returned.catch(() => {})
    throw optionError('transform returned a promise, but hashes need its edit at once. Make it synchronous.')
  }
  const css = sheet.toString()
  if (css === before) return undefined
  // Text no longer shows that its bytes had another encoding. With a mark, core labels the output as UTF-8.
  const needsMark = typeof source !== 'string' && !isUtf8(source) && !css.startsWith('\uFEFF')
  return { css: needsMark ? `\uFEFF${css}` : css, map: sourceMap ? editMap(sheet) : undefined }
}
