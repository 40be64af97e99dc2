// Edits and splits one stylesheet, and names its files.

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
import { type Content, textOf } from '../../bundler/bundle.ts'
import { type NameRules, partNamerAfter, withoutHash } from '../../bundler/name-patterns.ts'
import { digest } from '../../digest.ts'
import { NO_LIMITS, type PluginSettings } from '../../options/settings.ts'
import type { PartNaming, SplitAsset } from '../../records/sheet.ts'
import type { AssetMap } from './maps.ts'

const DEFAULT_PATTERN = '[name]-[hash].css'

let editor: typeof import('./edit.ts') | undefined

/** The stylesheet package is loaded only for a build that has a `transform`, before its first stylesheet. */
export async function loadEditor({ transform }: PluginSettings): Promise<void> {
  if (transform) editor ??= await import('./edit.ts')
}

interface SheetAsset {
  css: Content
  fileName: string
  naming: PartNaming
  map?: AssetMap | undefined
}

/** The settings for CSS in a `<style>`. That is not fetched, so it needs no tree of imports, and no link can replace it. */
export function forStyleElements({ core, fallback }: PluginSettings): Settings {
  return { ...core, maxImports: Infinity, media: Infinity, ...(fallback === 'whole' && NO_LIMITS) }
}

/** Whether a stylesheet will be left as it is, so that only its faults remain to be found. */
export function needsNoSplit(css: Content, { core, transform, reportName }: PluginSettings): css is string {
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

function namersFor({ stem, name, pattern }: PartNaming, settings: PluginSettings, rules: NameRules): Namers {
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
  const staysWhole = settings.fallback === 'whole' && result.depth > 0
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
