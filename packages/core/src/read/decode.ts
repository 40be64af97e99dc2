import { Buffer, isAscii, isUtf8, transcode } from 'node:buffer'
import { unplacedError } from '../diagnostics/error.ts'
import { Locator } from '../diagnostics/locator.ts'
import { excerpt } from '../diagnostics/wording.ts'
import { library } from '../lazy.ts'
import type { Settings } from '../options/types.ts'

export const MARK = '\uFEFF'

const MAX_INPUT_BYTES = 128_000_000
const MARKS = Object.entries({ efbbbf: 'utf-8', fffe: 'utf-16le', feff: 'utf-16be' })

export interface Decoded {
  /** The sheet, without a byte-order mark. */
  text: string
  /** The encoding that the sheet had, or that its `@charset` named, in lower case. */
  encoding: string
  /** Whether it opened with a byte-order mark. */
  marked: boolean
  /** What named another encoding for bytes that are valid UTF-8 beyond ASCII, which is hardly ever chance. */
  mislabelledBy?: '@charset' | 'option'
}

/** The Encoding Standard's name for a label, if it is one that can be decoded. */
export function encodingNamed(label: string): string | undefined {
  if (!label) return undefined
  if (/^utf-8$/i.test(label)) return 'utf-8'
  const name = library('@exodus/bytes/encoding.js').normalizeEncoding(label)
  return name && name !== 'replacement' ? name : undefined
}

// Browsers accept only this exact form: https://drafts.csswg.org/css-syntax-3/#determine-the-fallback-encoding
export function charsetLabel(text: string): string | undefined {
  return /^@charset "([^"]*)";/.exec(text.slice(0, 1024))?.[1]
}

/** Whether the text at an offset would set the encoding if it came to open a file. */
export function isOpeningSignal(text: string, at: number): boolean {
  return text[at] === MARK || text.slice(at, at + 8).toLowerCase() === '@charset'
}

// These two Buffer encodings keep a large string off the JavaScript heap, so a huge input can still be refused.
function decodeUtf8(bytes: Buffer): string | undefined {
  if (isAscii(bytes)) return bytes.toString('latin1')
  if (!isUtf8(bytes)) return undefined
  return transcode(bytes, 'utf8', 'utf16le').toString('utf16le')
}

// Node's own decoders differ from browsers' for Windows-1252, Shift_JIS and GBK.
function strictDecoder(encoding: string): Pick<TextDecoder, 'decode'> {
  const { TextDecoder } = library('@exodus/bytes/encoding.js')
  return new TextDecoder(encoding, { fatal: true, ignoreBOM: true })
}

/** The text before the first byte that is not valid in the encoding. */
function validStart(bytes: Buffer, encoding: string): string {
  const feed = (pieces: Buffer[]): string[] => {
    const stream = strictDecoder(encoding)
    const decoded: string[] = []
    try {
      for (const piece of pieces) decoded.push(stream.decode(piece, { stream: true }))
    } catch {
      // The pieces decoded so far are the answer.
    }
    return decoded
  }
  const cut = (from: number, to: number, size: number): Buffer[] =>
    Array.from({ length: Math.ceil((to - from) / size) }, (_, index) =>
      bytes.subarray(from + index * size, from + (index + 1) * size),
    )
  const size = 4096
  const blocks = cut(0, bytes.length, size)
  const sound = feed(blocks).length
  return feed([...blocks.slice(0, sound), ...cut(sound * size, (sound + 1) * size, 1)]).join('')
}

function decodeStrictly(bytes: Buffer, encoding: string): string | undefined {
  try {
    return strictDecoder(encoding).decode(bytes)
  } catch {
    return undefined
  }
}

export function locatorFor(text: string, { fileName, startLine, startColumn, tabSize }: Settings): Locator {
  return new Locator(text, { fileName, line: startLine, column: startColumn }, tabSize)
}

function decodeBytes(input: Buffer, settings: Settings): Decoded {
  const [hex = '', mark] = MARKS.find(([hex]) => input.toString('hex', 0, 3).startsWith(hex)) ?? []
  const bytes = input.subarray(hex.length / 2)
  const label = mark ? undefined : charsetLabel(bytes.toString('latin1', 0, 1024))
  let declared = label === undefined ? undefined : encodingNamed(label)
  // A rule that could be read as ASCII is not in UTF-16, whatever it says.
  if (declared?.startsWith('utf-16')) declared = 'utf-8'
  const encoding = mark ?? declared ?? encodingNamed(settings.encoding)!

  const text = encoding === 'utf-8' ? decodeUtf8(bytes) : decodeStrictly(bytes, encoding)
  const opening = text?.slice(0, 2) ?? (encoding.startsWith('utf-16') ? '' : bytes.toString('latin1', 0, 2))
  if (opening.includes('\0')) {
    const message = `The file starts with zero bytes, so it is not ${encoding}; it may be UTF-16 without a byte-order mark, or UTF-32. Save it as UTF-8, or set the encoding option to "utf-16le" or "utf-16be".`
    throw unplacedError('invalid-encoding', message, settings.fileName)
  }
  if (text !== undefined) {
    const decoded = { text, encoding, marked: mark !== undefined }
    const looksLikeUtf8 = !encoding.startsWith('utf-') && !isAscii(bytes) && isUtf8(bytes)
    return looksLikeUtf8 ? { ...decoded, mislabelledBy: declared ? '@charset' : 'option' } : decoded
  }

  const chooser = mark ? 'byte-order mark' : declared && '@charset rule'
  const message = chooser
    ? `These bytes are not valid ${encoding}, which the file's ${chooser} names. Save the file in that encoding, or remove the ${chooser} and set the encoding option to the real one.`
    : `These bytes are not valid ${encoding}. Set the encoding option to the file's encoding, such as "windows-1252" or "shift_jis", or save it as UTF-8.`
  const start = validStart(bytes, encoding)
  throw locatorFor(start, settings).error({ code: 'invalid-encoding', message, offset: start.length })
}

/** Decodes in the order of the specification: byte-order mark, `@charset`, the `encoding` option. */
export function decode(input: string | Uint8Array, settings: Settings): Decoded {
  if (typeof input !== 'string' && !ArrayBuffer.isView(input)) {
    const message = `The CSS must be a string or a Uint8Array, but is ${excerpt(input === null ? 'null' : typeof input)}. Pass the file's contents.`
    throw unplacedError('invalid-input', message, settings.fileName)
  }
  if (input.length > MAX_INPUT_BYTES || Buffer.byteLength(input) > MAX_INPUT_BYTES) {
    const message =
      'The stylesheet is over 128 MB, the most that can be read. Divide it into smaller sources.'
    throw unplacedError('input-too-large', message, settings.fileName)
  }
  if (typeof input !== 'string') {
    return decodeBytes(Buffer.from(input.buffer, input.byteOffset, input.byteLength), settings)
  }
  const marked = input.startsWith(MARK)
  const text = marked ? input.slice(1) : input
  return { text, marked, encoding: encodingNamed(charsetLabel(text) ?? '') ?? 'utf-8' }
}
