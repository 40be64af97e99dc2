import type { Settings } from '@css-splitter/core/options'
import { folderOf, type SheetResult, splitSheet } from '@css-splitter/core/splitting'
import { digest } from '../digest.ts'
import type { PluginSettings } from '../options.ts'
import type { AssetMap } from './maps.ts'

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

/** What the bundler's options say of the names and addresses of an output's files. */
export interface NameRules {
  sanitize(name: string): string
  /** The query that a file's address gets. */
  queryOf?: (fileName: string) => string
}

interface SheetAsset {
  css: string | Uint8Array
  fileName: string
  /** What `{fileName}` stands for in the names of its parts. */
  stem: string
  map?: AssetMap
}

export interface SplitAsset extends SheetResult {
  /** The sheet as one file, for browsers that need no parts. It is made at the first call. */
  whole(): SheetResult
}

/** A `<style>` is not fetched, so it needs no tree of imports and gains nothing from media parts. */
export const FOR_STYLE_ELEMENTS = { maxImports: Infinity, media: Infinity }

const UNLIMITED = {
  maxRules: Infinity,
  maxSelectors: Infinity,
  maxBytes: Infinity,
  media: Infinity,
  boundaries: 'fill',
} as const

/** Edits and splits a CSS asset. Its parts get maps if it has one, unless the `sourceMap` option says otherwise. */
export function splitAsset(sheet: SheetAsset, settings: PluginSettings, rules: NameRules): SplitAsset {
  const { css, fileName, stem, map } = sheet
  const sourceMap = settings.sourceMap !== false && (map?.json ?? settings.sourceMap ?? false)
  const core = { ...settings.core, fileName, sourceMap }
  const edited = settings.transform && editor!.edit(css, settings.transform, core)
  const splitAs = (entryName: string, limits: Partial<Settings> = {}): SheetResult => {
    const files = { ...rules, stem, entryName, linkMaps: map?.isLinked ?? true, editMap: edited?.map }
    const result = splitSheet(edited?.css ?? css, { ...core, ...limits }, files)
    return { ...result, untouched: result.untouched && !edited }
  }
  const makeWhole = (): SheetResult => {
    const hash = digest(edited?.css ?? css, settings.fingerprint).slice(0, 8)
    return splitAs(folderOf(fileName) + rules.sanitize(`${stem}-whole-${hash}.css`), UNLIMITED)
  }
  let whole: SheetResult | undefined
  return { ...splitAs(fileName), whole: () => (whole ??= makeWhole()) }
}
