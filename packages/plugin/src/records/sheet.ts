// The one record of a stylesheet. `decide/decide.ts` sets its delivery, and every other step only reads it.

import type { OutputFile } from '@css-splitter/core'
import type { SplitAsset } from '../steps/split/split-asset.ts'

/** How a stylesheet reaches pages. */
export type Delivery =
  /** It needs no cut. */
  | { state: 'untouched' }
  /** It could be cut, but its own file stays whole, and no parts are written. */
  | { state: 'whole'; reason: string }
  /** Its own file imports the parts. */
  | { state: 'entry' }
  /** Pages link the parts. With `inLists`, so do preloads and manifests, which otherwise name its own file. */
  | { state: 'linked'; parts: OutputFile[]; inLists: boolean }
  /** Pages give old IE the parts, and other browsers a whole copy. Anything else gets the entry. */
  | { state: 'conditional'; copy: OutputFile }

/** What the build's chunks do with a stylesheet. */
export interface ChunkUses {
  /** Why something needs it by its own address, such as a `?url` import. */
  addressNeed?: string | undefined
  /** Whether a chunk has it in its list of CSS. */
  isListed?: boolean
  /** Whether Vite links it in a page. */
  isOnVitePage?: boolean
  /** Whether a script's preload list has it. */
  isPreloaded?: boolean
  /** Whether a script can add it to a page that has no link to it. */
  isLoadedLazily?: boolean
  /** Whether scripts were hashed before it became what it is, as when another plugin has edited it since. */
  isUnforeseen?: boolean
  /** Whether links to its parts could take a page past IE's limit on stylesheets. */
  crowdsIe?: boolean
  /** For a preloaded stylesheet that is not the first of its name: what tells it from the others in any build. */
  namesake?: string | undefined
}

/** What the build's pages do with a stylesheet. */
export interface PageUses {
  /** Whether a page has links to it that could be replaced. */
  isReplaceable?: boolean
  /** Whether a page has a link that must stay as it is. */
  isKept?: boolean
  /** The pages on which such links reach both old IE and other browsers. */
  pagesForAllBrowsers?: ReadonlySet<string>
}

export interface Sheet {
  fileName: string
  /** Its name with `[hash]` in place of the hash. */
  path: string
  /** Under the final names. Unset for one that was plainly too small. */
  split: SplitAsset | undefined
  /** Whether another plugin changed it after the bundler had named it. */
  isEditedLate: boolean
  uses: ChunkUses & PageUses
  delivery: Delivery
}

export const UNTOUCHED: Delivery = { state: 'untouched' }

export function newSheet(fileName: string, path = fileName, split?: SplitAsset): Sheet {
  return { fileName, path, split, isEditedLate: false, uses: {}, delivery: UNTOUCHED }
}

/** The parts that are written for it, in load order. None if it is delivered as one file. */
export function partsOf({ delivery, split }: Sheet): OutputFile[] {
  if (delivery.state === 'linked') return delivery.parts
  return delivery.state === 'entry' || delivery.state === 'conditional' ? split!.parts : []
}

export function hasParts(sheet: Sheet): boolean {
  return partsOf(sheet).length > 0
}

/** The parts that stand for it in preloads and manifests; undefined if they name its own file. */
export function listedPartsOf({ delivery }: Sheet): OutputFile[] | undefined {
  return delivery.state === 'linked' && delivery.inLists ? delivery.parts : undefined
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
  return [...added.map(({ fileName }) => fileName), ...mapped.map(({ fileName }) => `${fileName}.map`)]
}

/** Whether anything in the build may load its own file. */
export function isLoadedByAddress({ delivery, uses }: Sheet): boolean {
  return delivery.state !== 'linked' || Boolean(uses.isKept || (!delivery.inLists && uses.isLoadedLazily))
}
