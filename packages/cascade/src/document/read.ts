import { Buffer, isUtf8 } from 'node:buffer'
import { Locator, unplacedError } from '@css-splitter/core/diagnostics'
import { encodingNamed } from '@css-splitter/core/syntax'
import { getBOMEncoding, legacyHookDecode } from '@exodus/bytes/encoding.js'
import type { Markup } from './element.ts'
import { readHtml } from './html.ts'
import { readXml } from './xml.ts'

export type Syntax = 'html' | 'xml'

interface PageText {
  text: string
  /** What the page's sheets fall back to. */
  encoding: string
}

const DECLARED_ENCODING =
  /^<\?xml[^>]*encoding\s*=\s*["']([\w:.-]+)|<meta\s[^>]*charset\s*=\s*["']?\s*([\w:.-]+)/i

function declaredEncoding(opening: string): string | undefined {
  const [, inXml, inMeta] = DECLARED_ENCODING.exec(opening.replace(/<!--.*?-->/gs, '')) ?? []
  const encoding = encodingNamed(inXml ?? inMeta ?? '')
  // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
  return encoding?.startsWith('utf-16') ? 'utf-8' : encoding
}

/** https://html.spec.whatwg.org/multipage/parsing.html#determining-the-character-encoding */
export function decodePage(input: string | Uint8Array, fileName: string): PageText {
  if (typeof input === 'string') {
    return { text: input.replace(/^\uFEFF/, ''), encoding: declaredEncoding(input.slice(0, 4096)) ?? 'utf-8' }
  }
  if (!ArrayBuffer.isView(input)) {
    const message = "The page must be a string or a Uint8Array. Pass the file's contents."
    throw unplacedError('invalid-input', message, fileName)
  }
  const opening = Buffer.from(input.subarray(0, 4096)).toString('latin1')
  const mark = getBOMEncoding(input)
  if (!mark && opening.slice(0, 2).includes('\0')) {
    const message =
      'The page starts with zero bytes; it may be UTF-16 without a byte-order mark. Save it as UTF-8.'
    throw unplacedError('invalid-encoding', message, fileName)
  }
  const encoding = mark ?? declaredEncoding(opening) ?? (isUtf8(input) ? 'utf-8' : 'windows-1252')
  return { text: legacyHookDecode(input, encoding), encoding }
}

/** Goes by the extension, as servers do, and without a known one by an XML declaration. */
export function syntaxOf(path: string, text: string): Syntax {
  if (/\.html?$/i.test(path)) return 'html'
  return /\.(xhtml|xht|xml|svg)$/i.test(path) || text.startsWith('<?xml') ? 'xml' : 'html'
}

export function readMarkup(text: string, syntax: Syntax, fileName: string, runsScripts = true): Markup {
  const locator = new Locator(text, { fileName })
  return syntax === 'xml' ? readXml(text, locator) : readHtml(text, locator, runsScripts)
}
