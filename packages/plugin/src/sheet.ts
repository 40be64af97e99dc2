import { createHash } from 'node:crypto'
import { type FileOptions, type SheetResult, splitSheet } from '@css-splitter/core/splitting'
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

let editor: typeof import('./edit.ts') | undefined

/** The stylesheet package is loaded only for a build that has a `transform`, before its first sheet. */
export async function loadEditor(): Promise<void> {
  editor ??= await import('./edit.ts')
}

/** Runs the user's `transform`, then core. `settings.core.fileName` names the sheet. */
export function editAndSplit(
  css: string | Uint8Array,
  { core, transform }: PluginSettings,
  host: FileOptions,
): SheetResult {
  const edited = transform && editor!.edit(css, transform, core)
  if (!edited) return splitSheet(css, core, host)
  return { ...splitSheet(edited.css, core, { ...host, editMap: edited.map }), untouched: false }
}
