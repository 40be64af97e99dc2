import { isAbsolute, resolve } from 'node:path'
import type { AssignOptions, Media } from '@css-splitter/cascade'
import type { Diagnostic } from '@css-splitter/core'
import { excerpt, formatPlace } from '@css-splitter/core/diagnostics'
import type { Invocation } from '../command.ts'
import { usageError } from '../failure.ts'
import { isFolder, shownPath } from '../files/paths.ts'
import { flagOf, type Flags, type FlagValues } from '../options/flags.ts'
import type { Terminal } from '../output/terminal.ts'

// What `check` and `explain` share: where a site's files are, and the device that it is shown on.

export const SAVE_A_PAGE =
  'If a server renders the pages, start it and save one into the folder, as with "curl -o FOLDER/page.html URL".'

export const SITE_FLAGS: Flags = {
  base: { help: "The path or URL at which the site is served, like Vite's base", value: 'PATH' },
  root: { help: "The site's folder, where URLs such as /a.css start", value: 'FOLDER' },
}

export const DEVICE_FLAGS: Flags = {
  media: { help: 'The medium; all applies every media query (screen)', value: 'screen|print|all' },
  width: { help: "The viewport's width (1280)", value: 'PIXELS' },
  height: { help: "The viewport's height (720)", value: 'PIXELS' },
}

function pixels(flags: FlagValues, name: string): number | undefined {
  const given = flags[name]
  if (given === undefined) return undefined
  if (/^\d{1,9}(\.\d+)?(px)?$/.test(`${given}`)) return parseFloat(`${given}`)
  throw usageError(`${flagOf(name)} must be a number of pixels, but is "${excerpt(`${given}`)}".`)
}

function mediaOf(flags: FlagValues): Media | 'all' {
  const { media: type = 'screen' } = flags
  const size = { width: pixels(flags, 'width'), height: pixels(flags, 'height') }
  if (type === 'screen' || type === 'print') return { type, ...size }
  if (type === 'all') return type
  throw usageError(`--media must be screen, print or all, but is "${excerpt(`${type}`)}".`)
}

export function siteOptions({
  flags,
  cwd,
}: Invocation): Pick<AssignOptions, 'base' | 'media'> & { root: string | undefined } {
  const root = typeof flags.root === 'string' ? resolve(cwd, flags.root) : undefined
  if (root && !isFolder(root)) {
    throw usageError(`--root must name a folder, but is "${excerpt(`${flags.root}`)}".`)
  }
  return { base: flags.base?.toString(), root, media: mediaOf(flags) }
}

export function assertIsPage(operand: string): void {
  if (/^https?:\/\//i.test(operand)) {
    throw usageError(
      'Only local files are read. Name the built folder or page, and give its URL to --base.',
      operand,
    )
  }
  if (/\.css$/i.test(operand))
    throw usageError('This is a stylesheet, not a page. Name a page, or use "count".', operand)
}

/** The same, with a file's path as messages write it. */
export function withShownPath<Item extends { fileName: string }>(cwd: string, item: Item): Item {
  return isAbsolute(item.fileName) ? { ...item, fileName: shownPath(cwd, item.fileName) } : item
}

/** Unlike other diagnostics, one about a tag or an import has a position without a frame. */
export function printPageWarnings(terminal: Terminal, warnings: readonly Diagnostic[]): void {
  for (const warning of warnings) terminal.diagnostic('warning', formatPlace(warning), warning.message)
}
