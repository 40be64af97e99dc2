import { type FileOptions, type SheetResult, splitSheet } from '@css-splitter/core/splitting'
import type { PluginSettings } from '../options.ts'
import type { OwnMap } from './maps.ts'

/** Vite appends this to keep hashes apart, and removes it late in `generateBundle`. */
const VITE_MARKER = /\/\*\$vite\$:\d+\*\//g

export function withoutMarker(source: string | Uint8Array): string | Uint8Array {
  if (typeof source === 'string') return source.replace(VITE_MARKER, '')
  const bytes = Buffer.from(source.buffer, source.byteOffset, source.byteLength)
  return bytes.includes('/*$vite$:')
    ? Buffer.from(bytes.toString('latin1').replace(VITE_MARKER, ''), 'latin1')
    : bytes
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
  files: FileOptions,
): SheetResult {
  const edited = transform && editor!.edit(css, transform, core)
  if (!edited) return splitSheet(css, core, files)
  return { ...splitSheet(edited.css, core, { ...files, editMap: edited.map }), untouched: false }
}

interface SheetAsset {
  css: string | Uint8Array
  fileName: string
  map: OwnMap | undefined
}

/** Splits a CSS asset. Its parts get maps if it has one, unless the `sourceMap` option says otherwise. */
export function splitAsset(
  { css, fileName, map }: SheetAsset,
  settings: PluginSettings,
  naming: FileOptions,
): SheetResult {
  const sourceMap = settings.sourceMap !== false && (map?.json ?? settings.sourceMap ?? false)
  const core = { ...settings.core, fileName, sourceMap }
  const linkMaps = map?.isLinked ?? true
  return editAndSplit(css, { ...settings, core }, { ...naming, entryName: fileName, linkMaps })
}
