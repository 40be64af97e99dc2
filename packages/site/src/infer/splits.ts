// A built site holds no record of its splits, so they are inferred: from the surest sign to the weakest.

import { groupBy } from '@css-splitter/core/collections'
import { isPlainObject } from '@css-splitter/core/options'
import { baseNameOf, folderOf } from '@css-splitter/core/splitting'
import { Addresses, type Base, pathOf } from '../addresses.ts'
import { filesOf, type SiteToCheck, type Split } from '../split-site.ts'
import { type FileSet, PAGE, SCRIPT, SERVICE_WORKER, SiteFiles, STYLESHEET } from '../files.ts'
import { importsNamedIn, isLinkedByBackend, parseJson, sheetsNamedIn } from '../mentions.ts'
import { ScriptGraph } from '../reach.ts'
import { fileOf, splitsByEmptyEntry, splitsByEntry } from './entries.ts'
import { partsAmong, shapeOf } from '../part-names.ts'
import { splitsByWholeSheet } from './whole.ts'

const UNKNOWN_FOLDER = '…/'

export interface InferredSite extends SiteToCheck {
  /** For each page and script among `starts`, the pages that load it. */
  pagesByStart: Map<string, string[]>
  /** The stylesheets in the folder that `starts` name. */
  stylesheets: string[]
}

/** Groups names that look like the parts of one stylesheet, of which no entry is left. */
function splitsByName(files: SiteFiles, names: string[]): Split[] {
  const parts = partsAmong([...new Set(names)], (name) => name)
  return [...groupBy(parts, (name) => folderOf(name) + shapeOf(name))].map(([shape, group]) => ({
    sheet: { fileName: shape },
    parts: group.map((name) => fileOf(files, name)),
    isUncertain: true,
  }))
}

/** The parts that a copy of an entry imports, after the entry itself was deleted. */
function splitsByCopiedEntry(
  files: SiteFiles,
  text: string,
  isClaimed: (baseName: string) => boolean,
): Split[] {
  const names = importsNamedIn(text).map(({ address }) => pathOf(address).replace(/^\.\//, ''))
  const imported = names.filter((name) => name === baseNameOf(name) && !isClaimed(name))
  return splitsByName(
    files,
    imported.map((name) => `${UNKNOWN_FOLDER}${name}`),
  ).map((split) => ({ ...split, isElsewhere: true }))
}

/** Without an entry, a part is known to be missing only if another of its stylesheet is found. */
function splitsByMissingPart(files: SiteFiles, named: string[]): Split[] {
  const exists = ({ fileName }: { fileName: string }): boolean => files.has(fileName)
  return splitsByName(files, named).filter(({ parts }) => parts.some(exists) && !parts.every(exists))
}

/** The lists of stylesheets that a page, a script or a manifest surely loads in order. */
function listsIn(start: string, files: SiteFiles, scripts: ScriptGraph): string[][] {
  if (PAGE.test(start)) {
    const { tags, resolve } = scripts.open(start)
    const links = tags.filter(({ isSheet, isInTemplate }) => isSheet && !isInTemplate)
    return [links.flatMap(({ attributes }) => resolve(attributes.get('href') ?? '') ?? [])]
  }
  if (SCRIPT.test(start)) {
    const { lists } = scripts.preloadsOf(start)
    return (lists.length > 0 ? scripts.mapsFor(start) : []).flatMap((map) =>
      lists.map((list) => scripts.linkedBy(list, start, map).map(({ fileName }) => fileName)),
    )
  }
  const json = parseJson(files.text(start) ?? '')
  return Object.values(isPlainObject(json) ? json : {}).flatMap((chunk) => {
    if (!isPlainObject(chunk) || !files.has(String(chunk.file))) return []
    return [
      [isLinkedByBackend(chunk) ? chunk.file : [], chunk.css ?? []]
        .flat()
        .map(String)
        .filter((name) => STYLESHEET.test(name)),
    ]
  })
}

/** Without pages, it starts from every script and JSON file, and each of them stands for a page. */
export function inferSite(fileSet: FileSet, pages: string[], base: Base): InferredSite {
  const files = new SiteFiles(fileSet)
  const scripts = new ScriptGraph(files, new Addresses(base), pages)
  const uses =
    pages.length > 0
      ? pages.flatMap((page) => [page, ...scripts.scriptsOf(page)].map((start) => ({ start, page })))
      : [...files.names]
          .filter((name) => SCRIPT.test(name) || /\.json$/i.test(name))
          .map((start) => ({ start, page: start }))
  const pagesByStart = new Map(
    [...groupBy(uses, ({ start }) => start)].map(([start, group]) => [start, group.map(({ page }) => page)]),
  )
  const starts = [...pagesByStart.keys()]
  const namedBy = (start: string): string[] => {
    const mentions = /\.json$/i.test(start) ? [] : sheetsNamedIn(scripts.codeOf(start))
    const maps = mentions.length > 0 && SCRIPT.test(start) ? scripts.mapsFor(start) : [undefined]
    return maps.flatMap((map) => mentions.flatMap(({ address }) => scripts.fileAt(address, start, map) ?? []))
  }
  const mentioned = new Map(starts.map((start) => [start, namedBy(start)]))
  const sure = new Map(starts.map((start) => [start, listsIn(start, files, scripts)]))
  const listed = new Set([...sure.values()].flat(2))
  // A framework has lists of its own. A service worker names files that nothing loads.
  const loose = [...mentioned].flatMap(([start, names]) =>
    SERVICE_WORKER.test(start) ? [] : [names.filter((name) => !listed.has(name))],
  )
  const lists = [...[...sure.values()].flat(), ...loose]
  const named = new Set(lists.flat())

  const splits: Split[] = []
  const claimed = new Set<string>()
  const add = (found: Split[]): void => {
    splits.push(...found)
    for (const { fileName } of found.flatMap(filesOf)) claimed.add(fileName)
  }
  const unclaimed = (names: string[]): string[] => names.filter((name) => !claimed.has(name))

  const sheets = [...files.names].filter((name) => STYLESHEET.test(name)).sort()
  add(splitsByEntry(files, sheets))
  add(splitsByEmptyEntry(files, unclaimed(sheets), named))
  add(splitsByWholeSheet(files, unclaimed(sheets), { lists, named, hasPages: pages.length > 0 }))
  // An address that leads to no folder of the site starts from a base that is not known here.
  const folders = new Set([...files.names].map(folderOf))
  const isMissing = (name: string): boolean => !files.has(name) && folders.has(folderOf(name))
  const claimedBaseNames = new Set([...claimed].map(baseNameOf))
  for (const start of starts) {
    const isClaimed = (name: string): boolean =>
      claimedBaseNames.has(name) || claimed.has(`${UNKNOWN_FOLDER}${name}`)
    add(splitsByCopiedEntry(files, files.text(start) ?? '', isClaimed))
    add(splitsByMissingPart(files, unclaimed(mentioned.get(start)!)))
    // Part or not, a missing file fails a lazy import. Pages' own links are checked with their other faults.
    const missing = PAGE.test(start) ? [] : unclaimed(sure.get(start)!.flat()).filter(isMissing)
    add([...new Set(missing)].map((fileName) => ({ sheet: { fileName }, parts: [], isUncertain: true })))
  }
  // An entry that no page loads may be left from an earlier build.
  const linked = splits.map((split) => ({ ...split, isLinked: true }))
  return {
    files: fileSet,
    starts,
    splits: linked,
    base,
    hasFinalPages: true,
    scripts,
    pagesByStart,
    stylesheets: sheets.filter((name) => named.has(name)),
  }
}
