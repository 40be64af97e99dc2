// A built site holds no record of its splits, so they are inferred: from the surest sign to the weakest.

import { groupBy } from '@css-splitter/core/collections'
import { baseNameOf, folderOf } from '@css-splitter/core/splitting'
import { Addresses, type Base, pathOf } from '../addresses.ts'
import { filesOf } from '../check/site.ts'
import type { SiteToCheck, Split } from '../check/types.ts'
import { type FileSet, SiteFiles, STYLESHEET } from '../files.ts'
import { filesMeantBy, importsNamedIn, sheetsNamedIn } from '../mentions.ts'
import { ScriptGraph } from '../reach.ts'
import { fileOf, splitsByEmptyEntry, splitsByEntry } from './entries.ts'
import { partsAmong, shapeOf } from './part-names.ts'
import { splitsByWholeSheet } from './whole.ts'

const UNKNOWN_FOLDER = '…/'

export interface InferredSite extends SiteToCheck {
  /** For each page and script among `starts`, the pages that load it. */
  pagesByStart: Map<string, string[]>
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

export function inferSite(fileSet: FileSet, pages: string[], base: Base): InferredSite {
  const files = new SiteFiles(fileSet)
  const addresses = new Addresses(base)
  const scripts = new ScriptGraph(files, addresses)
  const uses = pages.flatMap((page) => [page, ...scripts.scriptsOf(page)].map((start) => ({ start, page })))
  const pagesByStart = new Map(
    [...groupBy(uses, ({ start }) => start)].map(([start, group]) => [start, group.map(({ page }) => page)]),
  )
  const starts = [...pagesByStart.keys()]
  const namedBy = (start: string): string[] =>
    sheetsNamedIn(files.text(start) ?? '').flatMap(({ address }) => filesMeantBy(address, start, addresses))

  const splits: Split[] = []
  const claimed = new Set<string>()
  const add = (found: Split[]): void => {
    splits.push(...found)
    for (const { fileName } of found.flatMap(filesOf)) claimed.add(fileName)
  }
  const unclaimed = (names: string[]): string[] => names.filter((name) => !claimed.has(name))

  const sheets = [...files.names].filter((name) => STYLESHEET.test(name)).sort()
  add(splitsByEntry(files, sheets))
  add(splitsByEmptyEntry(files, unclaimed(sheets)))
  add(splitsByWholeSheet(files, unclaimed(sheets), new Set(starts.flatMap(namedBy))))
  const claimedBaseNames = new Set([...claimed].map(baseNameOf))
  for (const start of starts) {
    const isClaimed = (name: string): boolean =>
      claimedBaseNames.has(name) || claimed.has(`${UNKNOWN_FOLDER}${name}`)
    add(splitsByCopiedEntry(files, files.text(start) ?? '', isClaimed))
    add(splitsByMissingPart(files, unclaimed(namedBy(start))))
  }
  // An entry that no page loads may be left from an earlier build.
  const linked = splits.map((split) => ({ ...split, isLinked: true }))
  return { files: fileSet, starts, splits: linked, base, pagesByStart }
}
