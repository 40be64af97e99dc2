import { Buffer } from 'node:buffer'
import type { Settings } from '../../options/types.ts'
import { openSource } from '../../read/read.ts'
import { mapComments } from '../../read/scan/comments.ts'
import type { Tree } from '../../read/scan/tree.ts'
import { urlOf } from '../imports/names.ts'

/** The source map that a sheet came with. */
interface OwnMap {
  /** Unset if no map was found. */
  json?: string
  /** The address that `json` was read from, relative to the sheet. Unset for a `data:` map. */
  url?: string
  /** The address in the sheet's `sourceMappingURL` comment, if it has one. */
  linkedUrl?: string
}

const mapUrlOf = (tree: Tree): string | undefined => mapComments(tree).at(-1)?.url

/** The text in a `data:` address; undefined for any other. */
export function dataUrlText(url = ''): string | undefined {
  const header = /^data:[^,]*,/i.exec(url)?.[0]
  if (!header) return undefined
  const data = url.slice(header.length)
  if (/;base64,$/i.test(header)) return Buffer.from(data, 'base64').toString()
  return data.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString())
}

/** The JSON of a map that a sheet holds in a `data:` comment. */
export function inlineMapOf(tree: Tree): string | undefined {
  return dataUrlText(mapUrlOf(tree))
}

/**
 * Looks for a sheet's map: in its `data:` comment, at the address that its comment names, and then in
 * `<fileName>.map`. `read` gives the text at an address relative to the sheet, or undefined if there is none.
 */
export function findOwnMap(
  css: string | Uint8Array,
  settings: Settings,
  read: (url: string) => string | undefined,
): OwnMap {
  const searched = typeof css === 'string' ? css : Buffer.from(css.buffer, css.byteOffset, css.byteLength)
  // Zero bytes may be UTF-16, in which the word cannot be seen before decoding.
  const mayLink = searched.includes('sourceMappingURL=') || searched.includes('\0')
  const linkedUrl = mayLink ? mapUrlOf(openSource(css, settings).tree) : undefined
  const inline = dataUrlText(linkedUrl)
  if (inline) return { json: inline, linkedUrl }
  for (const url of new Set([linkedUrl, `${urlOf(settings.fileName)}.map`])) {
    const json = url ? read(url) : undefined
    if (json !== undefined) return { json, url, linkedUrl }
  }
  return { linkedUrl }
}
