// Why scripts got new names. Vite puts two things in a script's hash beside its code: the names of the scripts that it
// imports, which the import map takes out, and the names of its CSS files, which the plugin takes out under the map.

import { getOrInsert, groupBy, memoize } from '@css-splitter/core/collections'
import { baseNameOf, stemOf } from '@css-splitter/core/splitting'
import { SCRIPT, STYLESHEET } from '../files.ts'
import type { Scope } from './range.ts'
import { fetchedAgain, type LoadedFile, type Release } from './release.ts'
import { digestWithoutNames, digestWithoutParts, PART_NUMBER, preloadListsOf } from './script-text.ts'
import { editedSheets, plannedParts, wholeSheetsOf, withoutHash } from './stylesheets.ts'

export interface ScriptNames {
  /** Still cached, though their CSS changed. Only the plugin does that. */
  kept: LoadedFile[]
  /** Fetched only because their CSS changed. */
  renamedByCss: LoadedFile[]
  /** Fetched only because the parts that they preload changed. */
  renamedByParts: LoadedFile[]
  /** Fetched, but the import map would keep them cached. */
  renamedByImports: LoadedFile[]
}

const NONE: ScriptNames = { kept: [], renamedByCss: [], renamedByParts: [], renamedByImports: [] }

interface Chunk {
  fileName?: string
  css: string[]
}

/** What the keys of a script and of its CSS files have in common in the import map. */
const chunkKeyOf = (key: string): string => key.replace(PART_NUMBER, '').replace(/\.\w+$/, '')

const chunksOf = memoize((release: Release): Map<string, Chunk> => {
  const chunks = new Map<string, Chunk>()
  for (const [key, fileName] of new Map(release.downloads.maps.flatMap((map) => [...map]))) {
    const chunk = getOrInsert(chunks, chunkKeyOf(key), () => ({ css: [] }))
    if (STYLESHEET.test(key)) chunk.css.push(fileName)
    else chunk.fileName = fileName
  }
  return chunks
})

const keysWhere = (release: Release, test: (key: string, chunk: Chunk) => boolean): Set<string> =>
  new Set([...chunksOf(release)].flatMap(([key, chunk]) => (test(key, chunk) ? baseNameOf(key) : [])))

/** Whether a script preloads the CSS of one of these chunks. */
function preloadsCssOf(keys: ReadonlySet<string>, code: string): boolean {
  const isOne = (address: string): boolean =>
    STYLESHEET.test(address) && keys.has(baseNameOf(chunkKeyOf(address)))
  return keys.size > 0 && preloadListsOf(code).some((list) => list.some(isOne))
}

function underImportMap(old: Release, next: Release, scope: Scope): ScriptNames {
  const names: ScriptNames = { ...NONE, kept: [], renamedByCss: [], renamedByParts: [] }
  const scripts = new Map(next.filesIn(scope, 'js').map((script) => [script.fileName, script]))
  const visited = new Set(old.filesIn(scope, 'js').map(({ fileName }) => fileName))
  const restyled = keysWhere(next, (key, { css }) => css.join() !== chunksOf(old).get(key)?.css.join())
  for (const [key, { fileName = '' }] of chunksOf(next)) {
    const [script, earlierName = ''] = [scripts.get(fileName), chunksOf(old).get(key)?.fileName]
    if (!script || !visited.has(earlierName)) continue
    const hasNewCss = restyled.has(baseNameOf(key))
    if (old.hasCached(scope, script)) {
      if (hasNewCss) names.kept.push(script)
      continue
    }
    const [before, after] = [old.textOf(earlierName), next.textOf(fileName)]
    if (digestWithoutParts(before) !== digestWithoutParts(after)) continue
    // Not the texts themselves: the comment that names a source map changes with the script's name.
    const hasSameLists = before.length === after.length
    if (hasNewCss && hasSameLists) names.renamedByCss.push(script)
    if (!hasNewCss && next.isSplit && preloadsCssOf(restyled, after)) names.renamedByParts.push(script)
  }
  return names
}

/** For builds with the map and no parts: the scripts that parts would rename, by changing the length of a preload list. */
export function renamedByPlannedParts(
  old: Release,
  next: Release,
  scope: Scope,
  names: ScriptNames,
): LoadedFile[] {
  if (!old.hasImportMap || !next.hasImportMap || next.isSplit) return []
  const countsIn = (release: Release): Map<string, number> =>
    new Map(wholeSheetsOf(release).map((sheet) => [sheet.fileName, plannedParts(release, [sheet]).length]))
  const [before, after] = [countsIn(old), countsIn(next)]
  const recounted = keysWhere(
    next,
    (key, { css }) => after.get(css[0] ?? '') !== before.get(chunksOf(old).get(key)?.css[0] ?? ''),
  )
  const keepable = new Set(names.renamedByCss)
  return next
    .filesIn(scope, 'js')
    .filter((script) => old.hasCached(scope, script) || keepable.has(script))
    .filter(({ fileName }) => preloadsCssOf(recounted, next.textOf(fileName)))
}

const chunkNameOf = (fileName: string): string => stemOf(withoutHash(fileName))

/** Without a map, a stylesheet belongs to the script of its name that is loaded with it. Gives their base names. */
function ownersOfEditedCss(old: Release, next: Release): Set<string> {
  const edited = new Map(
    editedSheets(old, next).map(({ files, fileName }) => [
      baseNameOf(files[0]!.fileName),
      chunkNameOf(fileName),
    ]),
  )
  const lists = [
    next.filesIn('atOnce').map(({ fileName }) => fileName),
    ...next.filesIn('all', 'js').flatMap(({ fileName }) => preloadListsOf(next.textOf(fileName))),
  ].map((list) => list.map(baseNameOf))
  return new Set(
    lists.flatMap((list) => {
      const scripts = groupBy(
        list.filter((name) => SCRIPT.test(name)),
        chunkNameOf,
      )
      return list.flatMap((name) => scripts.get(edited.get(name) ?? '/')?.[0] ?? [])
    }),
  )
}

function withoutImportMap(old: Release, next: Release, scope: Scope): ScriptNames {
  const earlier = old.filesIn(scope, 'js')
  const texts = new Set(earlier.map(({ digest }) => digest))
  const shapes = new Set(earlier.map(({ fileName }) => digestWithoutNames(old.textOf(fileName))))
  const unchanged = fetchedAgain(old, next, scope, 'js').filter(({ fileName }) =>
    shapes.has(digestWithoutNames(next.textOf(fileName))),
  )
  const owners = ownersOfEditedCss(old, next)
  const isOwner = ({ fileName }: LoadedFile): boolean => owners.has(baseNameOf(fileName))
  return {
    ...NONE,
    renamedByCss: unchanged.filter(isOwner),
    renamedByImports: unchanged.filter((script) =>
      isOwner(script) ? next.isSplit : !texts.has(script.digest),
    ),
  }
}

export function scriptNamesOf(old: Release, next: Release, scope: Scope): ScriptNames {
  // Nothing keeps a script cached through a change of address, or of the way in which scripts name each other.
  if (old.base !== next.base || old.hasImportMap !== next.hasImportMap) return NONE
  return (next.hasImportMap ? underImportMap : withoutImportMap)(old, next, scope)
}
