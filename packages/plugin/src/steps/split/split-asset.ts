import { isUtf8 } from 'node:buffer'
import type { OutputFile } from '@css-splitter/core'
import type { Settings } from '@css-splitter/core/options'
import {
  baseNameOf,
  folderOf,
  isSmall,
  mapLink,
  type PartNamer,
  partNamerOf,
  type SheetResult,
  splitSheet,
} from '@css-splitter/core/splitting'
import { textOf } from '../../bundler/bundle.ts'
import { type NameRules, partNamerAfter, withoutHash } from '../../bundler/name-patterns.ts'
import { digest } from '../../digest.ts'
import type { PluginSettings } from '../../options/options.ts'
import type { AssetMap } from './maps.ts'

/** Vite appends this to keep hashes apart, and removes it late in `generateBundle`. */
const VITE_MARKER = /\/\*\$vite\$:\d+\*\//g
const DEFAULT_PATTERN = '[name]-[hash].css'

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

/** What a stylesheet's parts are named after. */
export interface SheetNaming {
  /** What `{fileName}` stands for. */
  stem: string
  /** The name that it was emitted under, and what `assetFileNames` gave for it. */
  name?: string
  pattern?: string | undefined
}

interface SheetAsset {
  css: string | Uint8Array
  fileName: string
  naming: SheetNaming
  map?: AssetMap | undefined
}

export interface SplitAsset extends SheetResult {
  /** What the stylesheet's own file holds: the entry, or all its rules. */
  own: OutputFile
  /** Whether that is other bytes than it has without the plugin. */
  changesOwnFile: boolean
  /** Whether the parts' names have a hash, and whether they have the stylesheet's name. */
  hasHashedParts: boolean
  hasNamedParts: boolean
  /** The stylesheet as one file, with the user's edit. It is made at the first call. */
  whole(): SheetResult
  /** That file, under a name of its own. */
  wholeCopy(): OutputFile
  /** A hashed name for another file in its folder, with `word` in place of a part's number. */
  nameBeside(word: string, text: string): string
  /** A part under another name, which depends on its text and on `salt`. */
  copyOf(part: OutputFile, salt: string): OutputFile
  /** The same beside this name. A stylesheet may be split before its own is known. */
  namedAs(fileName: string): SplitAsset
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

function renamed(file: OutputFile, fileName: string): OutputFile {
  const code = file.map ? file.code.replace(mapLink(file.fileName), () => mapLink(fileName)) : file.code
  return { ...file, fileName, code }
}

function withEntryName(result: SheetResult, entry: string): SheetResult {
  const finalName = (name: string): string =>
    name === result.files[0]!.fileName ? entry : folderOf(entry) + baseNameOf(name)
  const finalFiles = new Map(
    result.files.map((file) => [
      file,
      { ...renamed(file, finalName(file.fileName)), imports: file.imports.map(finalName) },
    ]),
  )
  return {
    ...result,
    files: [...finalFiles.values()],
    parts: result.parts.map((part) => finalFiles.get(part)!),
  }
}

function namersFor({ stem, name, pattern }: SheetNaming, settings: PluginSettings, rules: NameRules): Namers {
  const { core, hasPartPattern } = settings
  const byBundler = partNamerAfter(
    pattern ?? DEFAULT_PATTERN,
    rules.sanitize(pattern ? name! : `${stem}.css`),
    rules,
  )
  const byUser = partNamerOf(core.outputPartNamePattern, stem)
  const namePart: PartNamer = hasPartPattern
    ? (index, hex) => rules.sanitize(byUser(index, hex))
    : (index, hex) => byBundler(core.boundaries === 'fill' ? index : '', hex)
  return { namePart, nameOther: byBundler }
}

interface Namers {
  namePart: PartNamer
  nameOther(word: string, digest: string): string
}

/** Edits and splits a CSS asset. Its parts get maps if it has one, unless the `sourceMap` option says otherwise. */
export function splitAsset(sheet: SheetAsset, settings: PluginSettings, rules: NameRules): SplitAsset {
  const { css, naming, map } = sheet
  const sourceMap = settings.sourceMap !== false && (map?.json ?? settings.sourceMap ?? false)
  // This name shows in source maps.
  const core = { ...settings.core, fileName: withoutHash(sheet.fileName), sourceMap }
  const edited =
    settings.transform && editor!.edit(css, (parsed) => settings.transform!(parsed, sheet.fileName), core)
  const { namePart, nameOther } = namersFor(naming, settings, rules)
  const splitWith = (limits: Partial<Settings>): SheetResult => {
    const files = { namePart, queryOf: rules.queryOf, entryName: sheet.fileName, editMap: edited?.map }
    const result = splitSheet(
      edited?.css ?? css,
      { ...core, ...limits },
      { ...files, linkMaps: map?.isLinked ?? true },
    )
    return { ...result, untouched: result.untouched && !edited }
  }
  const result = splitWith({})
  let unsplit: SheetResult | undefined
  let copyName: string | undefined
  const staysWhole = settings.keepsWhole && result.depth > 0
  const isRewritten = Boolean(edited) || core.compress || (typeof css !== 'string' && !isUtf8(css))
  const hasHashedParts = core.outputPartNamePattern.includes('{hash}')

  function namedAs(fileName: string): SplitAsset {
    const named = withEntryName(result, fileName)
    const whole = (): SheetResult => withEntryName((unsplit ??= splitWith(NO_LIMITS)), fileName)
    const asItCame = (): OutputFile => ({ fileName, code: textOf(css), imports: [], size: result.sourceSize })
    return {
      ...named,
      own: !staysWhole ? named.files[0]! : isRewritten ? whole().files[0]! : asItCame(),
      changesOwnFile: staysWhole ? isRewritten : !result.untouched,
      hasHashedParts,
      hasNamedParts: namePart('', '').includes(rules.sanitize(naming.stem)),
      whole,
      wholeCopy() {
        copyName ??= nameOther('whole', digest(edited?.css ?? css, settings.fingerprint))
        return renamed(whole().files[0]!, folderOf(fileName) + copyName)
      },
      nameBeside: (word, text) => folderOf(fileName) + nameOther(word, digest(text)),
      copyOf(part, salt) {
        const index = String(named.files.indexOf(part)).padStart(String(named.files.length - 1).length, '0')
        const hex = digest(part.code, salt)
        const name = namePart(index, hex).replace(
          /(?=\.css$)|$/i,
          hasHashedParts ? '' : `-${hex.slice(0, 8)}`,
        )
        return renamed(part, folderOf(fileName) + name)
      },
      namedAs,
    }
  }
  return namedAs(sheet.fileName)
}
