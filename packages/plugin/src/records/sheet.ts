// The record of a stylesheet. `steps/decide` sets its delivery, and every later step only reads it.
//
// A stylesheet's "own file" is the one that the bundler named. It holds either all the rules, and is then "whole", or
// only imports of the parts, and is then the "entry stylesheet".

import type { OutputFile } from '@css-splitter/core'
import type { SheetResult } from '@css-splitter/core/splitting'
import { globOf } from '../bundler/name-patterns.ts'

/** How a stylesheet reaches pages. */
export type Delivery =
  /** It needs no cut. */
  | { state: 'untouched' }
  /** It could be cut, but its own file stays whole, and no parts are written. */
  | { state: 'whole'; reason: string }
  /** Its own file imports the parts. */
  | { state: 'entry' }
  /** Pages link the parts. With `inImportedCss`, so do preload lists and manifests, which otherwise name its own file. */
  | { state: 'linked'; parts: OutputFile[]; inImportedCss: boolean }
  /** Pages give old IE the parts, and other browsers a whole copy. Anything else gets the entry stylesheet. */
  | { state: 'conditional'; copy: OutputFile }

/** What the build's chunks do with a stylesheet. */
export interface ChunkUses {
  /** Why something needs all its rules at one URL, as a `?url` import does. */
  urlReason?: string | undefined
  /** Whether a chunk has it in `importedCss`. */
  isImported?: boolean
  /** Whether Vite links it in a page. */
  isOnVitePage?: boolean
  /** Whether a script's preload list has it. */
  isPreloaded?: boolean
  /** Whether a script can add it to a page that has no link to it. */
  isLoadedLazily?: boolean
  /** Whether scripts were hashed without knowing its parts, as when another plugin has edited it since. */
  changedAfterHashing?: boolean
  /** Whether links to its parts could take a page past IE's limit on stylesheets. */
  passesIeSheetLimit?: boolean
  /** Goes into its parts' hashes, if it is preloaded and an earlier stylesheet has the same name. */
  partSalt?: string | undefined
}

/** What the build's pages do with a stylesheet. */
export interface PageUses {
  /** Whether a page has a link to it that parts could replace. */
  hasReplaceableLink?: boolean
  /** Whether a page has a link to it that must stay one link, as a script may switch it. */
  hasFixedLink?: boolean
  /** The pages on which the replaceable links reach both old IE and other browsers. */
  pagesForAllBrowsers?: ReadonlySet<string>
}

/** What a stylesheet's parts are named after. */
export interface PartNaming {
  /** What `{fileName}` stands for. */
  stem: string
  /** The name that the stylesheet was emitted under, and what `assetFileNames` gave for it. */
  name?: string
  pattern?: string | undefined
}

/** What core made of a stylesheet, with the names that its files have in this output. */
export interface SplitAsset extends SheetResult {
  own: OutputFile
  /** Whether `own` has other bytes than it would without the plugin. */
  changesOwnFile: boolean
  /** Whether the parts' names have a hash, and whether they have the stylesheet's name. */
  hasHashedParts: boolean
  hasNamedParts: boolean
  /** The stylesheet as one file, with the user's `transform`. It is made at the first call. */
  whole(): SheetResult
  /** That file, under a name of its own. */
  wholeCopy(): OutputFile
  /** A hashed name for another file in the same folder, with `word` in place of a part's number. */
  nameBeside(word: string, text: string): string
  /** A part under another name, which depends on its text and on `salt`. */
  copyOf(part: OutputFile, salt: string): OutputFile
  /** The same split, for a stylesheet whose own file has this name. It may be split before that name is known. */
  namedAs(fileName: string): SplitAsset
}

export interface Sheet {
  fileName: string
  /** Its name with `[hash]` in place of the hash. */
  namePattern: string
  /** Unset for one that was plainly too small to cut. */
  split: SplitAsset | undefined
  /** Whether another plugin changed it after the bundler had named it. */
  isEditedLate: boolean
  uses: ChunkUses & PageUses
  delivery: Delivery
}

export function newSheet(fileName: string, namePattern = fileName, split?: SplitAsset): Sheet {
  return { fileName, namePattern, split, isEditedLate: false, uses: {}, delivery: { state: 'untouched' } }
}

export function namesOf(files: { fileName: string }[]): string[] {
  return files.map(({ fileName }) => fileName)
}

/** The parts that are written for it, in load order. None if it is delivered as one file. */
export function partsOf({ delivery, split }: Sheet): OutputFile[] {
  if (delivery.state === 'linked') return delivery.parts
  return delivery.state === 'entry' || delivery.state === 'conditional' ? split!.parts : []
}

export function hasParts(sheet: Sheet): boolean {
  return partsOf(sheet).length > 0
}

/** The parts that stand for it in `importedCss`; undefined if its own file does. */
export function listedPartsOf({ delivery }: Sheet): OutputFile[] | undefined {
  return delivery.state === 'linked' && delivery.inImportedCss ? delivery.parts : undefined
}

/** Those parts, if any script's preload list has them. */
export function preloadedPartsOf(sheet: Sheet | undefined): OutputFile[] | undefined {
  return sheet?.uses.isPreloaded ? listedPartsOf(sheet) : undefined
}

/** Whether its own file imports the parts. */
export function hasEntry({ split }: Sheet): boolean {
  return Boolean(split?.own.imports.length)
}

/** The CSS files that its delivery adds: parts, inner files of imports, and the whole copy. */
export function addedFilesOf(sheet: Sheet): OutputFile[] {
  const { split, delivery } = sheet
  const imported = hasEntry(sheet) ? split!.files.slice(1) : []
  const copy = delivery.state === 'conditional' ? [delivery.copy] : []
  return [...new Set([...imported, ...partsOf(sheet), ...copy])]
}

/** The names of those files, and of all its source maps. */
export function addedNamesOf(sheet: Sheet): string[] {
  const added = addedFilesOf(sheet)
  const mapped = [sheet.split!.own, ...added].filter(({ map }) => map)
  return [...namesOf(added), ...namesOf(mapped).map((name) => `${name}.map`)]
}

/** Whether anything in the build may load its own file. */
export function isOwnFileLoaded({ delivery, uses }: Sheet): boolean {
  return (
    delivery.state !== 'linked' ||
    Boolean(uses.hasFixedLink || (!delivery.inImportedCss && uses.isLoadedLazily))
  )
}

/** Ends a message that offers to leave a stylesheet unsplit. */
export function excludeOption({ namePattern }: Pick<Sheet, 'namePattern'>): string {
  return `exclude: '${globOf(namePattern)}'`
}
