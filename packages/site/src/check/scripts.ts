import { groupBy } from '@css-splitter/core/collections'
import type { Resolve } from '../addresses.ts'
import { PAGE, SERVICE_WORKER } from '../files.ts'
import type { ImportMap } from '../import-map.ts'
import { importsNamedIn, type Mention, sheetsNamedIn } from '../mentions.ts'
import { checkJoinedInScript } from './limits.ts'
import { checkList, checkListedOnce, checkLoadedList, type Listed, partBesideEntry } from './lists.ts'
import { INLINING_REMEDY, type Loader } from './loader.ts'
import { positionsOf } from './runs.ts'
import { type Fault, type Site, type Spot, unproven } from './site.ts'

/** A script's text, and where that starts: in a file of its own, or in a page. */
interface Script {
  code: string
  at: Spot
}

const ADDS_LINKS = /stylesheet|__vite__mapDeps/
const STATIC_IMPORT = /\b(?:import|require\()\s*["'][^"'\n]+\.css["']/g
const INNERMOST_ARRAY = /\[[^[\]]*\]/g
const OTHER_FILE_NAME = /\.(?!css\b)[a-z\d]{2,5}\\*["'`?]/i
/** How far before a list its name is looked for. */
const NAME_REACH = 60
/** Vite's preload helper ends by sending this event: https://vite.dev/guide/build#load-error-handling */
const HELPER_END = /new Event\(\s*["'`]vite:preloadError/
/** How far before that event the helper's code may make a link. */
const HELPER_LENGTH = 2500

/** Our files among those that a script names, each time that it does. */
function listedIn(site: Site, { code, at }: Script, map?: ImportMap): Listed[] {
  return sheetsNamedIn(code).flatMap(({ address, offset }) => {
    const fileName = (map?.size || site.mayBeOwn(address)) && site.scripts.fileAt(address, at.fileName, map)
    return fileName && site.ownFile(fileName) ? { fileName, at: { ...at, offset: at.offset + offset } } : []
  })
}

/** Vite's own helper does not count: it links only what its preload lists name. */
function addsLinks(code: string): boolean {
  const helperEnd = Math.max(0, code.search(HELPER_END))
  return (code.slice(0, Math.max(0, helperEnd - HELPER_LENGTH)) + code.slice(helperEnd)).includes(
    'stylesheet',
  )
}

function listedWithin(listed: Listed[], { at }: Script, { index, 0: text }: RegExpExecArray): Listed[] {
  const start = at.offset + index
  return listed.filter((item) => item.at.offset >= start && item.at.offset < start + text.length)
}

/** Whether a script only fetches the files that it names, as a service worker does. It may then name them all. */
export function onlyFetches(site: Site, { code, at }: Script, listed: Listed[]): boolean {
  if (SERVICE_WORKER.test(at.fileName)) return true
  if (ADDS_LINKS.test(code)) return false
  return (partBesideEntry(site, listed) ? /cache|prefetch|preload/i : /precache|\bcaches\b/i).test(code)
}

/** Finds an array that loads both a stylesheet and its parts. One of all kinds of files may be a mere inventory. */
function checkArrays(site: Site, script: Script, listed: Listed[]): Fault[] {
  if (!partBesideEntry(site, listed)) return []
  const { code } = script
  const isLoader = addsLinks(code)
  const isLoadList = ({ index, 0: text }: RegExpExecArray): boolean =>
    /\.css/i.test(text) &&
    (isLoader || !OTHER_FILE_NAME.test(text)) &&
    !/(cache|prefetch)[^;\]]*$/i.test(code.slice(Math.max(0, index - NAME_REACH), index))
  const arrays = [...code.matchAll(INNERMOST_ARRAY)].filter(isLoadList)
  return arrays.flatMap((array) => checkListedOnce(site, listedWithin(listed, script, array), !isLoader))
}

/** A script puts CSS in a `<style>`, whose imports start from the page. `resolversOf` gives one for each such page. */
function checkCopiedImports(site: Site, { code, at }: Script, resolversOf: () => Resolve[]): Fault[] {
  let resolvers: Resolve[] | undefined
  return importsNamedIn(code).flatMap(({ address, offset }) => {
    const split = site.targetOfOwnImport(address)?.split
    const isFound = (resolve: Resolve): boolean => {
      const fileName = resolve(address)
      // A full URL of another site is beyond this check.
      return fileName === undefined || site.files.has(fileName) || site.isPublishedElsewhere(fileName)
    }
    if (!split || (resolvers ??= resolversOf()).every(isFound)) return []
    const message = `This script holds an @import of the part ${JSON.stringify(address)}: the entry stylesheet was copied into ${at.fileName}. In a <style>, the browser looks for that part beside the page, and does not find it. ${INLINING_REMEDY}`
    return site.fault({ split, at: { ...at, offset: at.offset + offset }, code: 'missing-sheet', message })
  })
}

/** Checks each stylesheet that a script has the address of, or whose parts it lists, as a framework's routes do. */
function checkNamedSheets(site: Site, loader: Loader, listed: Listed[]): Fault[] {
  const firstMentions = [...groupBy(listed, ({ fileName }) => fileName).values()].map(([first]) => first!)
  const bySplit = groupBy(firstMentions, ({ fileName }) => site.ownFile(fileName)!.split)
  // Stylesheets may share a part, which is then first named with only one of them.
  const positions = positionsOf(listed.map(({ fileName }) => ({ slots: site.slotsOf(fileName) })))
  const strays = new Set(listed.flatMap(({ fileName }, at) => (positions[at]!.isInRun ? [] : fileName)))
  return [...bySplit].flatMap(([{ sheet }, files]) => {
    const entry = files.filter(({ fileName }) => fileName === sheet.fileName)
    const parts = files.filter((file) => !entry.includes(file))
    if (entry.length === 0 && parts.some(({ fileName }) => strays.has(fileName)))
      return checkList(site, loader, parts)
    const missing = parts.filter(({ fileName }) => !site.files.has(fileName))
    return [...checkList(site, loader, entry), ...checkList(site, loader, missing)]
  })
}

export function checkInlineScript(site: Site, loader: Loader, script: Script, resolve: Resolve): Fault[] {
  if (script.code === '') return []
  const listed = listedIn(site, script)
  // A framework's data in a page may repeat any of its links, so only what is missing or doubled counts.
  const missing = listed.filter(({ fileName }) => !site.files.has(fileName))
  return [
    ...checkCopiedImports(site, script, () => [resolve]),
    ...checkJoinedInScript(site, script.code, script.at),
    ...checkList(site, loader, missing),
    ...(onlyFetches(site, script, listed) ? [] : checkArrays(site, script, listed)),
  ]
}

function resolversForScript(site: Site, fileName: string): Resolve[] {
  const pages = site.scripts.pagesOf(fileName)
  // A script that no page names may run on any.
  if (pages.length === 0) return [(address) => site.addresses.resolve(address, 'any/page.html')]
  return pages.map((page) => site.scripts.open(page).resolve)
}

/** Checks the stylesheets that a script names outside Vite's preload lists. */
function checkMentions(site: Site, loader: Loader, script: Script, map: ImportMap): Fault[] {
  const listed = listedIn(site, script, map)
  if (listed.length === 0 || onlyFetches(site, script, listed)) return []
  const imported = [...script.code.matchAll(STATIC_IMPORT)].flatMap((found) =>
    listedWithin(listed, script, found),
  )
  const mayBeUnused = (): boolean =>
    imported.length === 0 &&
    !ADDS_LINKS.test(script.code) &&
    site.startsOf(PAGE).length > 0 &&
    site.scripts.pagesOf(script.at.fileName).length === 0
  return [
    ...checkListedOnce(site, imported),
    ...checkArrays(site, script, listed),
    ...checkNamedSheets(site, loader, listed).map((fault) =>
      fault.fileName === script.at.fileName && fault.code !== 'missing-sheet' && mayBeUnused()
        ? unproven({
            ...fault,
            message: `No page names this script, so this may do no harm: ${fault.message}`,
          })
        : fault,
    ),
  ]
}

export function checkScript(site: Site, loader: Loader, fileName: string): Fault[] {
  const [code, at] = [site.files.text(fileName) ?? '', { fileName, offset: 0 }]
  const faults = [
    ...checkCopiedImports(site, { code, at }, () => resolversForScript(site, fileName)),
    ...checkJoinedInScript(site, code, at),
  ]
  if (faults.length > 0 || !/\.css/i.test(code)) return faults
  const { lists, rest } = site.scripts.preloadsOf(fileName)
  return site.scripts.mapsFor(fileName).flatMap((map) => {
    const listOf = (mentions: Mention[]): Listed[] =>
      site.scripts
        .linkedBy(mentions, fileName, map)
        .map((linked) => ({ fileName: linked.fileName, at: { fileName, offset: linked.offset } }))
    // Most lists have only small stylesheets, which need not be looked up.
    const mayHaveParts = (mentions: Mention[]): boolean =>
      map.size > 0 ||
      site.splitsWithMissingParts.length > 0 ||
      mentions.some(({ address }) => site.mayBeOwn(address))
    return [
      ...lists.filter(mayHaveParts).flatMap((mentions) => checkLoadedList(site, loader, listOf(mentions))),
      ...checkMentions(site, loader, { code: rest, at }, map),
    ]
  })
}
