import { createHash } from 'node:crypto'
import { type Host, optionError, type SheetResult, splitSheet } from '@css-splitter/core/internal'
import { parse } from '@css-splitter/stylesheet'
import { editMap } from '@css-splitter/stylesheet/internal'
import type { PluginSettings } from './options.ts'

/** Vite appends this to keep hashes apart, and removes it late in `generateBundle`. */
const VITE_MARKER = /\/\*\$vite\$:\d+\*\//g

export function withoutMarker(source: string | Uint8Array): string | Uint8Array {
  if (typeof source === 'string') return source.replace(VITE_MARKER, '')
  const bytes = Buffer.from(source.buffer, source.byteOffset, source.byteLength)
  return bytes.includes('/*$vite$:')
    ? Buffer.from(bytes.toString('latin1').replace(VITE_MARKER, ''), 'latin1')
    : bytes
}

export function digest(...contents: (string | Uint8Array)[]): string {
  const hash = createHash('sha256')
  for (const content of contents) hash.update(content).update('\0')
  return hash.digest('hex')
}

/** Runs the user's `transform`, then core. `settings.core.fileName` names the sheet. */
export function editAndSplit(css: string | Uint8Array, settings: PluginSettings, host: Host): SheetResult {
  const { core, transform } = settings
  if (!transform) return splitSheet(css, core, host)
  const sheet = parse(css, { fileName: core.fileName, encoding: core.encoding })
  const before = sheet.toString()
  const returned: unknown = transform(sheet, core.fileName)
  if (returned instanceof Promise) {
    // The build fails for this reason, whatever becomes of the promise.
    returned.catch(() => {})
    throw optionError('transform returned a promise, but hashes need its edit at once. Make it synchronous.')
  }
  const after = sheet.toString()
  if (after === before) return splitSheet(css, core, host)
  const result = splitSheet(after, core, { ...host, ...(core.sourceMap && { editMap: editMap(sheet) }) })
  return { ...result, untouched: false }
}
