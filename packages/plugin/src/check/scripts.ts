import { IMPORT_IN_SCRIPT } from '@css-splitter/core/generated'
import { fileEnding, pathOf } from '../address.ts'
import { joinedSheets } from './copies.ts'
import { checkJoined } from './limits.ts'
import { checkOnce, checkOrder } from './order.ts'
import type { Site } from './site.ts'

export const INLINED_REMEDY = "Find the plugin that inlines CSS, and turn that off, or use load: 'link'."

/** The files of split sheets that a text names, in the order of their first mention. */
export function mentionedFiles(site: Site, text: string): string[] {
  const found = new Set<string>()
  for (const { index, 0: extension } of text.matchAll(/\.css\b/gi)) {
    const before = text.slice(Math.max(0, index - 400), index)
    const start = Math.max(...[...'"\'`=\n'].map((delimiter) => before.lastIndexOf(delimiter))) + 1
    const address = pathOf(before.slice(start) + extension)
    const named = site.namedBy(address)
    const file = named && (fileEnding(address, site.entryOf) ?? fileEnding(address, site.files) ?? named)
    if (file && site.entryOf.has(file)) found.add(file)
  }
  return [...found]
}

/** A script puts CSS in a `<style>`, whose imports start from the page. They must work from every page. */
function checkCopiedImports(site: Site, script: string, code: string): void {
  if (!code.includes('@import')) return
  const { pages } = site
  for (const [, address] of code.matchAll(IMPORT_IN_SCRIPT)) {
    const named = site.namedBy(address!)
    const isReached = (page: string): boolean => site.files.has(site.fileAt(address!, page) ?? '')
    // Without pages, the script may run anywhere.
    if (!named || (pages.length > 0 ? pages : ['any/page.html']).every(isReached)) continue
    const cause = `The entry was copied into ${script}, where its import of "${address}" does not lead to that file.`
    site.fail(named, cause, INLINED_REMEDY)
  }
}

/** Fails if the parts that were taken out of the output are one oversized string in a script. */
function checkJoinedInScript(site: Site, script: string, code: string): void {
  if (site.bundled.serving === 'maybe') return
  const gone = site.entries.filter((entry) => !site.partsOf(entry).some((part) => site.files.has(part)))
  for (const entry of joinedSheets(site, code, gone)) {
    const parts = site.partsOf(entry)
    checkJoined(site, { label: script, css: parts.map((part) => site.css(part)).join('') }, [entry])
  }
}

/** Checks the CSS that a plugin has copied into a script. */
export function checkInlined(site: Site, script: string, code: string): void {
  checkCopiedImports(site, script, code)
  checkJoinedInScript(site, script, code)
}

function checkList(site: Site, loader: string, names: string[]): void {
  const applied = names.flatMap((name) => site.load(name, loader))
  checkOrder(site, loader, applied)
}

/** Checks the sheets that chunks preload, import or have the address of. */
export function checkScripts(site: Site): void {
  const isExpected = (name: string): boolean => !site.isDiscarded(name)
  for (const script of site.files.names(/\.[cm]?js$/i)) {
    const code = site.files.text(script) ?? ''
    checkInlined(site, script, code)
    const mentioned = mentionedFiles(site, code).filter(isExpected)
    const entries = mentioned.filter((name) => site.output.parts.has(name))
    if (site.bundled.types.get(script) !== 'chunk') {
      // This may be a worker that needs a sheet, or a service worker that lists every file for a cache.
      const needed = site.bundled.types.has(script) ? entries : []
      for (const entry of needed) if (!site.output.linked.has(entry)) checkList(site, script, [entry])
      continue
    }
    for (const entry of entries) checkList(site, script, [entry])

    const imports = [...code.matchAll(/\b(?:import|require\()\s*["'][^"'\n]+\.css["']/g)].join('\n')
    const imported = mentionedFiles(site, imports).filter(isExpected)
    checkOnce(site, script, imported)
    checkList(site, script, imported)

    // Parts that are named without their entry are a list to load, such as Vite's preloads.
    const listed = mentioned.filter((name) => site.isPart(name) && !entries.includes(site.entryOf.get(name)!))
    checkList(site, script, listed)
  }
}

interface ManifestChunk {
  file?: unknown
  isEntry?: unknown
  css?: unknown
}

function manifestChunks(json: string): ManifestChunk[] {
  try {
    return Object.values<ManifestChunk>(JSON.parse(json)).filter((chunk) => typeof chunk?.file === 'string')
  } catch {
    return []
  }
}

/** Checks what a backend links from a file in the form of Vite's manifest. */
export function checkManifests(site: Site): void {
  // Beside pages, a manifest may be out of use, and out of date.
  const hasPages = site.pages.length > 0
  const isExpected = (name: string): boolean => (hasPages ? site.files.has(name) : !site.isDiscarded(name))
  for (const manifest of site.files.names(/\.json$/i)) {
    const json = site.files.text(manifest) ?? ''
    if (!json.includes('.css"')) continue
    for (const { file, isEntry, css } of manifestChunks(json)) {
      const listed = [isEntry ? file : [], css].flat().map(String)
      const sheets = listed.filter((name) => /\.css$/i.test(name) && isExpected(name))
      checkOnce(site, manifest, sheets)
      checkList(site, manifest, sheets)
    }
  }
}
