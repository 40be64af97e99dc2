import { isUtf8 } from 'node:buffer'

export interface PageText {
  text: string
  /** Gives an edited text the page's own encoding, so that all bytes outside the edits stay as they were. */
  encode(text: string): string | Uint8Array
}

/** Tags and addresses are ASCII in every legacy encoding, so such a page is read one byte to a character. */
export function decodePage(source: string | Uint8Array): PageText {
  if (typeof source === 'string') return { text: source, encode: (text) => text }
  const bytes = Buffer.from(source.buffer, source.byteOffset, source.byteLength)
  const bom = bytes.length % 2 === 0 ? bytes.toString('hex', 0, 2) : ''
  if (bom === 'feff') {
    const text = Buffer.from(bytes).swap16().toString('utf16le')
    return { text, encode: (edited) => Buffer.from(edited, 'utf16le').swap16() }
  }
  const encoding = bom === 'fffe' ? 'utf16le' : isUtf8(bytes) ? 'utf8' : 'latin1'
  return { text: bytes.toString(encoding), encode: (edited) => Buffer.from(edited, encoding) }
}
