import { pathToFileURL } from 'node:url'
import { inspect } from 'node:util'
import { excerpt, optionError } from '@css-splitter/core/diagnostics'
import { unknownOptionMessage } from '@css-splitter/core/options'
import { type Device, deviceOf, type Media } from './conditions/device.ts'
import { decodePage, readMarkup, type Syntax, syntaxOf } from './document/read.ts'
import { type Page, StyledPage } from './page.ts'
import { Rules } from './rules/rules.ts'
import { followSheets, type PageContext, troublesOf } from './sheets/follow.ts'
import { type Load, SheetReader } from './sheets/reader.ts'
import { fileNameOf, siteAt } from './sheets/site.ts'
import { Styler } from './style/styler.ts'

export interface AssignOptions {
  /**
   * Where the page is, as a path or a URL. Its sheets' addresses are resolved against it.
   * @default 'page.html', in the working folder
   */
  url?: string | URL
  /** Gives each linked or imported sheet. The default reads local files and `data:` URLs, and never the network. */
  load?: Load
  /** The device for media queries, or `'all'` to apply the rules of every medium. @default a 1280 × 720 screen */
  media?: Media | 'all'
  /** With `false`, a property that an element does not declare has its initial value. @default true */
  inherit?: boolean
  /** For a local page: the folder that an address such as `/assets/a.css` starts from. @default the page's folder */
  root?: string | URL
  /** For a local page: the path or URL at which `root` is served, like Vite's `base`. @default '/' */
  base?: string
  /** `'xml'` reads XHTML, SVG and other XML. @default by the extension of `url`, or else by an XML declaration */
  syntax?: Syntax
}

const isText = (value: unknown): boolean => typeof value === 'string' && value !== ''

const EXPECTED: Record<keyof AssignOptions, [string, (value: unknown) => boolean]> = {
  url: ['a path or a URL', (value) => isText(value) || value instanceof URL],
  load: ['a function', (value) => typeof value === 'function'],
  // `deviceOf` checks it in detail.
  media: ['', () => true],
  inherit: ['true or false', (value) => typeof value === 'boolean'],
  root: [
    'a path or a file: URL',
    (value) => isText(value) || (value instanceof URL && value.protocol === 'file:'),
  ],
  base: ['a path or a URL', (value) => typeof value === 'string' && URL.canParse(value, 'https://site/')],
  syntax: ["'html' or 'xml'", (value) => value === 'html' || value === 'xml'],
}

function checkOptions(options: AssignOptions): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw optionError(`The options must be an object, but are ${excerpt(inspect(options))}.`)
  }
  const rules = new Map(Object.entries(EXPECTED))
  for (const [name, value] of Object.entries(options)) {
    const rule = rules.get(name)
    if (!rule) throw optionError(unknownOptionMessage(name, [...rules.keys()]))
    if (value !== undefined && !rule[1](value))
      throw optionError(`${name} must be ${rule[0]}, but is ${excerpt(inspect(value))}.`)
  }
}

function urlOf(given: string | URL): URL {
  // One letter before a colon is a Windows drive.
  return (/^[a-z][\w+.-]+:/i.test(`${given}`) && URL.parse(`${given}`)) || pathToFileURL(`${given}`)
}

/** A page's text, and all that is needed to read it and its sheets. */
export interface OpenedPage extends PageContext {
  text: string
  syntax: Syntax
  fileName: string
  device: Device
}

export function openPage(
  html: string | Uint8Array,
  options: AssignOptions,
  isRootGuessed = false,
): OpenedPage {
  checkOptions(options)
  const url = urlOf(options.url ?? 'page.html')
  const fileName = fileNameOf(url)
  const { text, encoding } = decodePage(html, fileName)
  return {
    url,
    fileName,
    text,
    encoding,
    syntax: options.syntax ?? syntaxOf(options.url ? url.pathname : '', text),
    device: deviceOf(options.media),
    site: siteAt(
      options.root ?? (url.protocol === 'file:' ? new URL('.', url) : '.'),
      options.base,
      options.root !== undefined && !isRootGuessed,
    ),
  }
}

export async function loadPage(html: string | Uint8Array, options: AssignOptions): Promise<StyledPage> {
  const page = openPage(html, options)
  const markup = readMarkup(page.text, page.syntax, page.fileName)
  const reader = new SheetReader(options.load)
  const sheets = await followSheets(markup, page, reader)
  const rules = new Rules(markup, sheets, page.device)
  const warnings = [...troublesOf(sheets), ...rules.warnings]
  return new StyledPage(markup.elements, new Styler(rules, page.fileName), warnings, options.inherit ?? true)
}

/**
 * Reads a page and its sheets, to tell which declarations style which elements.
 *
 * @param html The page's markup. Bytes are decoded as a browser would decode them.
 * @throws {CssSplitterError} for a bad option, or XML that is not well-formed.
 */
export function assignStyles(html: string | Uint8Array, options: AssignOptions = {}): Promise<Page> {
  return loadPage(html, options)
}
