import { isUtf8 } from 'node:buffer'
import type { Settings } from '@css-splitter/core/options'
import { folderOf, isSmall, type SheetResult, splitSheet } from '@css-splitter/core/splitting'
import { digest } from '../digest.ts'
import { withoutHash } from '../name/pattern.ts'
import type { PluginSettings } from '../options.ts'
import type { AssetMap } from './maps.ts'

/** Vite appends this to keep hashes apart, and removes it late in `generateBundle`. */
const VITE_MARKER = /\/\*\$vite\$:\d+\*\//g

export function stripViteMarker(source: string | Uint8Array): string | Uint8Array {
  if (typeof source === 'string') return source.replace(VITE_MARKER, '')
  const bytes = Buffer.from(source.buffer, source.byteOffset, source.byteLength)
  return bytes.includes('/*$vite$:')
    ? Buffer.from(bytes.toString('latin1').replace(VITE_MARKER, ''), 'latin1')
    : bytes
}

let editor: typeof import('./edit.ts') | undefined

/** The stylesheet package is loaded only for a build that has a `transform`, before its first stylesheet. */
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
  /** The stylesheet as one file, with the user's edit. It is made at the first call. */
  whole(): SheetResult
  /** Whether the stylesheet's own file gets other bytes than it has without the plugin. */
  changesOwnFile: boolean
}

export const NO_LIMITS = {
  maxRules: Infinity,
  maxSelectors: Infinity,
  maxBytes: Infinity,
  media: Infinity,
  boundaries: 'fill',
} as const

/** The settings for CSS in a `<style>`. That is not fetched, so it needs no tree of imports, and no link can replace it. */
export function forStyleElements({ core, keepsWhole }: PluginSettings): Settings {
  return { ...core, maxImports: Infinity, media: Infinity, ...(keepsWhole && NO_LIMITS) }
}

/** Whether a stylesheet will be left as it is, so that only its faults remain to be found. */
export function needsNoSplit(
  css: string | Uint8Array,
  { core, transform, reportName }: PluginSettings,
): css is string {
  return !transform && !reportName && isSmall(css, core)
}

/** Edits and splits a CSS asset. Its parts get maps if it has one, unless the `sourceMap` option says otherwise. */
export function splitAsset(sheet: SheetAsset, settings: PluginSettings, rules: NameRules): SplitAsset {
  const { css, fileName, stem, map } = sheet
  const sourceMap = settings.sourceMap !== false && (map?.json ?? settings.sourceMap ?? false)
  // This name shows in source maps.
  const core = { ...settings.core, fileName: withoutHash(fileName), sourceMap }
  const edited =
    settings.transform && editor!.edit(css, (parsed) => settings.transform!(parsed, fileName), core)
  const splitAs = (entryName: string, limits: Partial<Settings> = {}): SheetResult => {
    const files = { ...rules, stem, entryName, linkMaps: map?.isLinked ?? true, editMap: edited?.map }
    const result = splitSheet(edited?.css ?? css, { ...core, ...limits }, files)
    return { ...result, untouched: result.untouched && !edited }
  }
  const nameOfCopy = (): string => {
    const hash = digest(edited?.css ?? css, settings.fingerprint).slice(0, 8)
    return folderOf(fileName) + rules.sanitize(`${stem}-whole-${hash}.css`)
  }
  let whole: SheetResult | undefined
  const result = splitAs(fileName)
  const isRewritten = Boolean(edited) || core.compress || (typeof css !== 'string' && !isUtf8(css))
  return {
    ...result,
    whole: () => (whole ??= splitAs(settings.keepsWhole ? fileName : nameOfCopy(), NO_LIMITS)),
    changesOwnFile: settings.keepsWhole && result.depth > 0 ? isRewritten : !result.untouched,
  }
}
