import { groupBy } from '@css-splitter/core/collections'
import type { Resolve } from '../addresses.ts'
import { PAGE } from '../files.ts'
import { filesMeantBy, importsNamedIn, sheetsNamedIn } from '../mentions.ts'
import { readPageSheets } from '../page/sheets.ts'
import { checkJoinedInScript } from './limits.ts'
import { checkList, checkListedOnce, type Listed, partBesideEntry } from './lists.ts'
import { INLINING_REMEDY, type Loader } from './loader.ts'
import type { Fault, Site, Spot } from './site.ts'

/** A script's text, and where that starts: in a file of its own, or in a page. */
interface Script {
  code: string
  at: Spot
}

const SERVICE_WORKER = /(^|[/._-])(sw|service-?worker|precache|workbox|ngsw)[._-][^/]*$/i
const ADDS_LINKS = /stylesheet|__vite__mapDeps/
const STATIC_IMPORT = /\b(?:import|require\()\s*["'][^"'\n]+\.css["']/g
const INNERMOST_ARRAY = /\[[^[\]]*\]/g
const OTHER_FILE_NAME = /\.(?!css\b)[a-z\d]{2,5}\\*["'`?]/i
/** How far before a list its name is looked for. */
const NAME_REACH = 60

/** Our files that a script names, each time that it does. */
function listedIn(site: Site, { code, at }: Script): Listed[] {
  return sheetsNamedIn(code).flatMap(({ address, offset }) => {
    const meant = site.mayBeOwn(address) ? filesMeantBy(address, at.fileName, site.addresses) : []
    const fileName =
      meant.find((name) => site.files.names.has(name)) ?? meant.find((name) => site.ownFile(name))
    return fileName && site.ownFile(fileName) ? { fileName, at: { ...at, offset: at.offset + offset } } : []
  })
}

function listedWithin(listed: Listed[], { at }: Script, { index, 0: text }: RegExpExecArray): Listed[] {
  const start = at.offset + index
  return listed.filter((item) => item.at.offset >= start && item.at.offset < start + text.length)
}

/** Whether a script only fetches the files that it names, as a service worker does. It may then name them all. */
function onlyFetches(site: Site, { code, at }: Script, listed: Listed[]): boolean {
  if (SERVICE_WORKER.test(at.fileName)) return true
  if (ADDS_LINKS.test(code)) return false
  return (partBesideEntry(site, listed) ? /cache|prefetch|preload/i : /precache|\bcaches\b/i).test(code)
}

/** Finds an array that loads both a stylesheet and its parts. One of all kinds of files may be a mere inventory. */
function checkArrays(site: Site, script: Script, listed: Listed[]): Fault[] {
  if (!partBesideEntry(site, listed)) return []
  const { code } = script
  const addsLinks = ADDS_LINKS.test(code)
  const isLoadList = ({ index, 0: text }: RegExpExecArray): boolean =>
    /\.css/i.test(text) &&
    (addsLinks || !OTHER_FILE_NAME.test(text)) &&
    !/(cache|prefetch)[^;\]]*$/i.test(code.slice(Math.max(0, index - NAME_REACH), index))
  const arrays = [...code.matchAll(INNERMOST_ARRAY)].filter(isLoadList)
  return arrays.flatMap((array) => checkListedOnce(site, listedWithin(listed, script, array)))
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
    const message = `This script holds an @import of the part ${JSON.stringify(address)}: the entry was copied into ${at.fileName}. In a <style>, that part is looked for beside the page, and not found. ${INLINING_REMEDY}`
    return site.fault({ split, at: { ...at, offset: at.offset + offset }, code: 'missing-sheet', message })
  })
}

/** Checks each stylesheet that a script has the address of, or whose parts it lists, as Vite's preloads do. */
function checkNamedSheets(site: Site, loader: Loader, listed: Listed[]): Fault[] {
  const firstMentions = [...groupBy(listed, ({ fileName }) => fileName).values()].map(([first]) => first!)
  const bySplit = groupBy(firstMentions, ({ fileName }) => site.ownFile(fileName)!.split)
  return [...bySplit].flatMap(([{ sheet }, files]) => {
    const entry = files.find(({ fileName }) => fileName === sheet.fileName)
    const parts = files.filter((file) => file !== entry)
    const missing = parts.filter(({ fileName }) => !site.files.has(fileName))
    return entry
      ? [...checkList(site, loader, [entry]), ...checkList(site, loader, missing)]
      : checkList(site, loader, parts)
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
  const pages = site.startsOf(PAGE).filter((page) => site.scripts.scriptsOf(page).has(fileName))
  // A script that no page names may run on any.
  if (pages.length === 0) return [(address) => site.addresses.resolve(address, 'any/page.html')]
  return pages.map((page) => site.addresses.inPage(page, readPageSheets(site.files.text(page)!, page)))
}

export function checkScript(site: Site, loader: Loader, fileName: string): Fault[] {
  const script = { code: site.files.text(fileName) ?? '', at: { fileName, offset: 0 } }
  const faults = [
    ...checkCopiedImports(site, script, () => resolversForScript(site, fileName)),
    ...checkJoinedInScript(site, script.code, script.at),
  ]
  const listed = listedIn(site, script)
  if (faults.length > 0 || listed.length === 0 || onlyFetches(site, script, listed)) return faults
  const imported = [...script.code.matchAll(STATIC_IMPORT)].flatMap((found) =>
    listedWithin(listed, script, found),
  )
  return [
    ...checkListedOnce(site, imported),
    ...checkArrays(site, script, listed),
    ...checkNamedSheets(site, loader, listed),
  ]
}
