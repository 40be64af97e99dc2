import { pathToFileURL } from 'node:url'
import {
  checkOptions,
  FLAG,
  FUNCTION,
  isPlainObject,
  oneOf,
  type OptionRule,
  TEXT,
} from '@css-splitter/core/options'
import { type Device, deviceOf, type Media } from './conditions/device.ts'
import { decodePage, readMarkup, type Syntax, syntaxOf } from './document/read.ts'
import { type Force, forcedStates } from './force.ts'
import { type Page, StyledPage } from './page.ts'
import { collectRules } from './rules/collect.ts'
import { followSheets, loadProblemsOf, type PageLocation } from './sheets/follow.ts'
import { type SheetLoader, SheetReader } from './sheets/reader.ts'
import { fileNameOf, isWithin, type Site, siteAt } from './sheets/site.ts'
import { Styler } from './style/styler.ts'

export interface AssignOptions {
  /**
   * Where the page is, as a path or a URL. Its sheets' addresses are resolved against it.
   * @default 'page.html', in the working folder
   */
  url?: string | URL
  /**
   * Gives each linked or imported sheet. The default reads local files and `data:` URLs, and never the network.
   * @example load: async (url) => (await fetch(url)).text()
   */
  load?: SheetLoader
  /**
   * The device for media queries, or `'all'` to apply the rules of every medium.
   * @default a 1280 × 720 screen
   * @example media: { width: 375, prefersColorScheme: 'dark' }
   */
  media?: Media | 'all'
  /** With `false`, a property that an element does not declare has its initial value. @default true */
  inherit?: boolean
  /**
   * Puts elements in states that need a user. Each state takes a selector, and only its matches are in that state.
   * @example force: { hover: 'nav a', focus: '#search' }
   */
  force?: Force
  /**
   * For a local page: the folder that an address such as `/assets/a.css` starts from. If you give one that holds the
   * page, no file outside it is read.
   * @default the page's folder
   */
  root?: string | URL
  /** For a local page: the path or URL at which `root` is served, like Vite's `base`. @default '/' */
  base?: string
  /** `'xml'` reads XHTML, SVG and other XML. @default by the extension of `url`, or else by an XML declaration */
  syntax?: Syntax
}

const OPTION_RULES: Record<keyof AssignOptions, OptionRule> = {
  url: { expected: 'a path or a URL', accepts: (value) => TEXT.accepts(value) || value instanceof URL },
  load: FUNCTION,
  media: {
    expected: "'all' or an object such as { type: 'print' }",
    accepts: (value) => value === 'all' || isPlainObject(value),
  },
  inherit: FLAG,
  force: { expected: "an object such as { hover: 'nav a' }", accepts: isPlainObject },
  root: {
    expected: 'a path or a file: URL',
    accepts: (value) => TEXT.accepts(value) || (value instanceof URL && value.protocol === 'file:'),
  },
  base: {
    expected: 'a path or a URL',
    accepts: (value) => typeof value === 'string' && URL.canParse(value, 'https://site/'),
  },
  syntax: oneOf('html', 'xml'),
}

function urlOf(given: string | URL): URL {
  // One letter before a colon is a Windows drive.
  return (/^[a-z][\w+.-]+:/i.test(`${given}`) && URL.parse(`${given}`)) || pathToFileURL(`${given}`)
}

/** A page's text, and all that is needed to read it and its sheets. */
export interface OpenedPage extends PageLocation {
  text: string
  syntax: Syntax
  fileName: string
  device: Device
}

function siteOf(url: URL, options: AssignOptions, isConfined: boolean): Site {
  const pageFolder = url.protocol === 'file:' ? new URL('.', url) : '.'
  const site = siteAt(urlOf(options.root ?? pageFolder), options.base)
  return { ...site, isConfined: isConfined || (options.root !== undefined && isWithin(site.root, url)) }
}

/** `isConfined` keeps to the site's root even if that is only the page's folder. */
export function openPage(
  html: string | Uint8Array,
  options: AssignOptions,
  { isConfined = false } = {},
): OpenedPage {
  checkOptions(options, OPTION_RULES)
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
    site: siteOf(url, options, isConfined),
  }
}

export async function stylePage(page: OpenedPage, options: AssignOptions): Promise<StyledPage> {
  const markup = readMarkup(page.text, page.syntax, page.fileName)
  const forced = forcedStates(markup, options.force)
  const reader = new SheetReader(options.load)
  const sheets = await followSheets(markup, page, reader)
  const rules = collectRules(markup, sheets, { device: page.device, forced })
  const warnings = [...loadProblemsOf(sheets), ...rules.warnings]
  return new StyledPage(markup.elements, new Styler(rules, page.fileName), warnings, options.inherit ?? true)
}

/**
 * Reads a page and its sheets, to tell which declarations style which elements.
 *
 * @param html The page's markup. Bytes are decoded as a browser would decode them.
 * @throws {CssSplitterError} for a bad option, or XML that is not well-formed.
 * @example
 * const page = await assignStyles(readFileSync('dist/index.html'), { url: 'dist/index.html' })
 * page.styleOf('nav a').getValue('color') // 'teal'
 */
export async function assignStyles(html: string | Uint8Array, options: AssignOptions = {}): Promise<Page> {
  return stylePage(openPage(html, options), options)
}
