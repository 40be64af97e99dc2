import { Buffer } from 'node:buffer'
import type { Finding } from '../../diagnostics/diagnostic.ts'
import type { Settings } from '../../options/types.ts'
import { charsetLabel, encodingNamed, MARK } from '../../read/decode.ts'
import { readPrologue } from '../../read/prologue.ts'
import { openSource, type Source } from '../../read/read.ts'
import { openingCharset } from '../../read/scan/tree.ts'
import { type Draft, draftOf, edited } from './draft.ts'

// Output is UTF-8, and must show as the source did under the same headers. A browser believes a byte-order
// mark first, then the Content-Type header, then `@charset`: https://drafts.csswg.org/css-syntax-3/#input-byte-stream

const UTF8_CHARSET = '@charset "UTF-8";'

/**
 * Opens a sheet that is to be written again. UTF-8 under another `@charset` shows one way or the other by the
 * header that it is served with, so it keeps both its bytes and its label.
 */
export function openForWriting(css: string | Uint8Array, settings: Settings): Source {
  const source = openSource(css, settings)
  if (source.mislabelledBy !== '@charset') return source
  return { ...source, ...openSource(Buffer.from(css).toString(), settings), mislabelledBy: '@charset' }
}

/** Whether the source's own way of telling its encoding does not hold for the output. */
export function isRelabelled({ encoding, marked, mislabelledBy }: Source): boolean {
  return marked || (encoding !== 'utf-8' && mislabelledBy !== '@charset')
}

/** A sheet that was not UTF-8, or that said so with a mark, opens with a `@charset` that does. */
export function declareUtf8(source: Source): Draft {
  const { tree } = source
  const draft = draftOf(tree)
  if (!isRelabelled(source) || encodingNamed(charsetLabel(tree.text) ?? '') === 'utf-8') return draft
  return edited(draft, [{ start: 0, end: openingCharset(tree)?.end ?? 0, text: UTF8_CHARSET }])
}

/** The mark that opens each file, if a header that names another encoding could change what the sheet means. */
export function markFor(source: Source): string {
  if (!isRelabelled(source)) return ''
  const isAscii = !source.encoding.startsWith('utf-16') && !/\P{ASCII}/u.test(source.text)
  // An imported sheet without a label of its own is read in the encoding of the sheet that imports it.
  const passesOnUtf8 = source.marked && readPrologue(source.tree).imports.length > 0
  return isAscii && !passesOnUtf8 ? '' : MARK
}

/** A file's text without its byte-order mark, which inside a `<style>` or a string would spoil the first rule. */
export function stripBom(code: string): string {
  return code.startsWith(MARK) ? code.slice(1) : code
}

/** A warning at the first `@import` of a sheet whose encoding changes. */
export function importEncodingFaults(source: Source): Finding[] {
  if (source.encoding === 'utf-8' || !isRelabelled(source)) return []
  const [first] = readPrologue(source.tree).imports
  const message = `This stylesheet was ${source.encoding} and is written as UTF-8, so a stylesheet that it imports is now read as UTF-8 too, unless that one names its own encoding. Give each imported stylesheet a @charset rule, or convert them to UTF-8.`
  return first ? [{ code: 'import-encoding', message, offset: first.start }] : []
}
