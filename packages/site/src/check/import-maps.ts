// Under Vite's `build.chunkImportMap`, scripts import each other by keys, which look like file names but are none.
// A page needs an import map that leads from each key to a file. The split has no part in that.

import { getOrInsert, memoize } from '@css-splitter/core/collections'
import { baseNameOf } from '@css-splitter/core/splitting'
import { isRemote } from '../addresses.ts'
import { PAGE, SCRIPT, SERVICE_WORKER } from '../files.ts'
import type { ImportMap } from '../import-map.ts'
import { hasHash } from '../part-names.ts'
import { scriptsImportedIn } from '../mentions.ts'
import { hasRelation } from '../page/sheets.ts'
import type { Site } from './site.ts'
import type { Finding } from './finding.ts'

/** An import that leads to no file. */
interface DeadImport {
  importer: string
  /** The address in the import, as a name in the site. */
  key: string
}

/** A hash may look like a word, so its place in the name is enough. */
const ENDS_AS_HASHED = /[.-][\w-]{8}\.\w+$/

const withoutHash = (fileName: string): string => fileName.replace(/[\w-]{8}(?=\.\w+$)/, '')
const namesWithoutHash = memoize(({ files }: Site) => new Set([...files.names].map(withoutHash)))
const keysByBaseName = memoize(
  (map: ImportMap) => new Map([...map.keys()].map((key) => [baseNameOf(key), key])),
)

/** A string in a script may only look like an import, so a missing file counts only with a sign that it is a key. */
function isDead(site: Site, key: string, map: ImportMap): boolean {
  const { files, scripts } = site
  const target = map.get(key)
  // A stylesheet that a map leads to is checked like any other, and one on another site cannot be.
  if (target !== undefined)
    return SCRIPT.test(target) && !isRemote(target) && !/^\.*\//.test(target) && !files.has(target)
  const isUnderPrefix = (prefix: string): boolean => prefix.endsWith('/') && key.startsWith(prefix)
  if (files.has(key) || [...map.keys()].some(isUnderPrefix)) return false
  if (scripts.mapInFiles().has(key)) return true
  const isInMap = [map, scripts.mapInFiles()].some((each) => keysByBaseName(each).has(baseNameOf(key)))
  const mayBeHashed = ENDS_AS_HASHED.test(key) || hasHash(key)
  // Not for a stylesheet: the parts of one are named alike, and one of them may simply be missing.
  const hasNamesake = SCRIPT.test(key) && namesWithoutHash(site).has(withoutHash(key))
  return mayBeHashed && (isInMap || hasNamesake)
}

/** The addresses that a script imports or preloads, as names in the site. */
function keysIn({ files, scripts }: Site, script: string): string[] {
  const mentions = [
    ...scriptsImportedIn(files.text(script) ?? ''),
    ...scripts.preloadsOf(script).lists.flat(),
  ]
  return mentions.flatMap(({ address }) => scripts.fileAt(address, script) ?? [])
}

/** The scripts from which no dead import can be reached. Most pages share a map and many scripts. */
const soundScriptsUnder = memoize<ImportMap, Set<string>>(() => new Set())

function findDeadImport(site: Site, page: string): DeadImport | undefined {
  const { scripts, tags, resolve } = site.scripts.open(page)
  const map = site.scripts.ownMapOf(page)
  const imported = scripts.flatMap(({ text }) =>
    scriptsImportedIn(text).flatMap(({ address }) => resolve(address) ?? []),
  )
  const inPage = imported.find((key) => isDead(site, key, map))
  if (inPage) return { importer: page, key: inPage }

  // A page that only names scripts, such as a report of the bundle's size, needs no map.
  const preloads = tags.filter((tag) => hasRelation(tag, 'modulepreload'))
  const inTags = [
    ...scripts.map(({ src }) => src),
    ...preloads.map(({ attributes }) => attributes.get('href')),
  ]
  const reached = new Set([
    ...inTags.flatMap((address) => (address && resolve(address)) || []),
    ...imported.map((key) => map.get(key) ?? key),
  ])
  const sound = soundScriptsUnder(map)
  // The loop also visits the scripts that it adds.
  for (const script of reached) {
    if (sound.has(script) || SERVICE_WORKER.test(script)) continue
    const key = keysIn(site, script).find((each) => isDead(site, each, map))
    if (key) return { importer: script, key }
    for (const next of site.scripts.scriptsNamedBy(script, map)) reached.add(next)
  }
  for (const script of reached) sound.add(script)
  return undefined
}

function describe(site: Site, page: string, { importer, key }: DeadImport): string {
  const map = site.scripts.ownMapOf(page)
  const failure = `${importer === page ? 'the page' : importer} imports ${key}`
  const misplaced = keysByBaseName(map).get(baseNameOf(key))
  if (map.has(key))
    return `The import map of ${page} leads to ${map.get(key)}, which does not exist, and ${failure}. Publish the page and the scripts of one build together.`
  if (misplaced)
    return `The import map of ${page} does not work from that page's folder: ${failure}, but the map's key means ${misplaced} there. Vite writes such a map under a relative base. Set base to an absolute path such as '/', or turn build.chunkImportMap off.`
  const cause = map.size > 0 ? `The import map of ${page} lacks a key` : `${page} has no import map`
  return `${cause}, so its scripts fail: ${failure}, and no file has that name. With build.chunkImportMap, every page needs the map that the build writes to importmap.json. Put it in a <script type="importmap"> before the page's scripts, or turn build.chunkImportMap off.`
}

/** Whether a page may get a map that its markup does not show: from a `src`, or from a script that writes one. */
function hasHiddenMap(site: Site, page: string): boolean {
  const { importMaps, scripts } = site.scripts.open(page)
  return (
    importMaps.some((text) => text.trim() === '') ||
    scripts.some(({ src = '', text }) => /import-?map/i.test(src) || /["'`]importmap/.test(text))
  )
}

/** Those that hold the map that the build wrote, even if they are in the wrong folder for it. */
function pagesWithBuiltMap(site: Site): string[] {
  const built = keysByBaseName(site.scripts.mapInFiles())
  const answers = new Map<ImportMap, boolean>()
  const isBuilt = (map: ImportMap): boolean =>
    getOrInsert(answers, map, () => [...keysByBaseName(map).keys()].some((name) => built.has(name)))
  return built.size > 0 ? site.startsOf(PAGE).filter((page) => isBuilt(site.scripts.ownMapOf(page))) : []
}

/** Gives one finding for each page whose scripts fail. Unless `hasFinalPages`, a page may get its map later. */
export function checkImportMaps(site: Site, hasFinalPages: boolean): Finding[] {
  return (hasFinalPages ? site.startsOf(PAGE) : pagesWithBuiltMap(site)).flatMap((page) => {
    const dead = findDeadImport(site, page)
    if (!dead || hasHiddenMap(site, page)) return []
    const at = { fileName: page, offset: site.scripts.open(page).scripts[0]?.start ?? 0 }
    const diagnostic = site.diagnostic(at, 'import-map-broken', describe(site, page, dead))
    return { ...diagnostic, verdict: 'suspect', sheet: 'importmap.json', start: page }
  })
}
