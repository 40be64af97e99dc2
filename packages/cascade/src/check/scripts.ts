import { Buffer } from 'node:buffer'
import { dirname } from 'node:path'
import type { Diagnostic } from '@css-splitter/core'
import { getOrInsert, groupBy } from '@css-splitter/core/collections'
import { diagnosticAt, Locator, type Place } from '@css-splitter/core/diagnostics'
import { IMPORT_IN_SCRIPT } from '@css-splitter/core/generated'
import type { Markup } from '../document/element.ts'
import { fileNameOf, isLocalFile, loadLocal, resolveAddress, type Site } from '../sheets/site.ts'
import { missingPartMessage, NO_INLINING } from './delivery.ts'
import { baseNameOf, partsAmong, shapeOf } from './part-names.ts'
import type { SiteFiles } from './site-files.ts'

// Scripts are not run or parsed. Their text is searched for the names of other scripts, of sheets that they can
// add, and for the imports of an entry that was copied into them. Only what concerns parts is reported.

const NAME_IN_QUOTES = /["'`]([^"'`\s\\<>(){}*?]{1,300}\.(?:m?js|css))(?=["'`?\\])/g
const SCRIPT_ADDRESS = /^[^\s?]+\.m?js(\?\S*)?$/
const JAVASCRIPT = /^(|module|\w+\/javascript)$/

interface Mention {
  href: string
  place: Place
}

interface Script {
  /** The local scripts that it names. */
  scripts: URL[]
  /** These resolve against the page, if the script puts them in a `<style>`. */
  importedParts: Mention[]
  /** The parts that are missing from the sheets that it names. */
  findings: Diagnostic[]
}

interface ScriptText {
  text: string
  locator: Locator
  /** What its relative addresses start from. */
  url: URL
}

function scriptText(text: string, url: URL, start: Partial<Place>): ScriptText {
  return { text, url, locator: new Locator(text, start) }
}

function mentionsIn(script: ScriptText, pattern: RegExp): Mention[] {
  return [...script.text.matchAll(pattern)].map((match) => ({
    href: match[1]!,
    place: script.locator.place(match.index),
  }))
}

/** Checks the parts that a site's scripts load. It reads each script once. */
export class ScriptCheck {
  readonly #files: SiteFiles
  readonly #site: Site
  readonly #scripts = new Map<string, Promise<Script | undefined>>()

  constructor(files: SiteFiles, site: Site) {
    this.#files = files
    this.#site = site
  }

  /** `base` is what the page's addresses start from. */
  async run(markup: Markup, fileName: string, base: URL): Promise<Diagnostic[]> {
    const scripts = new Set<Script>()
    const add = async (url: URL): Promise<void> => {
      const script = await this.#scriptAt(url)
      if (script) scripts.add(script)
    }
    for (const element of markup.elements.filter((each) => !each.is('a'))) {
      if (element.is('script') && JAVASCRIPT.test(element.keyword('type') ?? '') && element.textStart) {
        scripts.add(await this.#search(scriptText(element.text, base, { fileName, ...element.textStart })))
      }
      // Besides `src`, frameworks name scripts in attributes of their own.
      const addresses = [...element.attributes.values()].filter((value) => SCRIPT_ADDRESS.test(value))
      for (const url of addresses.flatMap((href) => this.#resolve(href, base))) await add(url)
    }

    const findings: Diagnostic[] = []
    // The loop also visits the scripts that it adds.
    for (const script of scripts) {
      for (const url of script.scripts) await add(url)
      findings.push(...script.findings)
      for (const { href, place } of script.importedParts) {
        const [url] = this.#resolve(href, base)
        if (!url || (await this.#exists(url))) continue
        const message = `This script holds an @import of the part ${JSON.stringify(href)}. In a <style> that is looked for from the page, where it does not exist. A tool has probably inlined the entry of a split sheet. ${NO_INLINING}`
        findings.push(diagnosticAt(place, 'missing-sheet', message))
      }
    }
    return findings
  }

  #resolve(href: string, from: URL): URL[] {
    const url = resolveAddress(href, from, this.#site)
    return url && isLocalFile(url, this.#site) ? [url] : []
  }

  /** Bundlers write a file's name from the script's folder, or from the root. */
  #placesOf(href: string, script: ScriptText): URL[] {
    return [
      ...this.#resolve(href, script.url),
      ...(href.startsWith('.') ? [] : this.#resolve(href, this.#site.root)),
    ]
  }

  async #exists(url: URL): Promise<boolean> {
    const path = fileNameOf(url)
    return (await this.#files.folderAt(dirname(path))).sheets.has(path)
  }

  #scriptAt(url: URL): Promise<Script | undefined> {
    const fileName = fileNameOf(url)
    const read = async (): Promise<Script | undefined> => {
      const bytes = await loadLocal(url).catch(() => undefined)
      return bytes && this.#search(scriptText(Buffer.from(bytes).toString(), url, { fileName }))
    }
    return getOrInsert(this.#scripts, fileName, read)
  }

  async #search(script: ScriptText): Promise<Script> {
    const imports = mentionsIn(script, IMPORT_IN_SCRIPT)
    const imported = new Set(imports.map(({ href }) => href))
    const names = mentionsIn(script, NAME_IN_QUOTES).filter(({ href }) => !imported.has(href))
    const isSheet = ({ href }: Mention): boolean => href.endsWith('.css')
    return {
      scripts: names.filter((name) => !isSheet(name)).flatMap(({ href }) => this.#placesOf(href, script)),
      importedParts: partsAmong(imports, ({ href }) => href),
      findings: await this.#checkSheets(names.filter(isSheet), script),
    }
  }

  async #checkSheets(names: Mention[], script: ScriptText): Promise<Diagnostic[]> {
    const found = new Map<Mention, string>()
    for (const name of names) {
      for (const url of this.#placesOf(name.href, script)) {
        if (await this.#exists(url)) found.set(name, fileNameOf(url))
      }
    }
    const findings: Diagnostic[] = []
    const foundPaths = new Set(found.values())
    const baseNames = new Set(names.map(({ href }) => baseNameOf(href)))
    const listed = new Set<string>()
    for (const folder of new Set([...foundPaths].map((path) => dirname(path)))) {
      const { sheets, splits } = await this.#files.folderAt(folder)
      for (const { entry, parts } of splits) {
        const loaded = parts.filter(({ path }) => foundPaths.has(entry) || baseNames.has(baseNameOf(path)))
        for (const { href, path, place } of loaded.filter((part) => !sheets.has(part.path))) {
          listed.add(baseNameOf(path))
          findings.push(diagnosticAt(place, 'missing-sheet', missingPartMessage(href, path)))
        }
      }
    }
    // Without an entry, a part is known to be missing only if another of its sheet is found.
    const parts = partsAmong(names, ({ href }) => href).filter(({ href }) => !listed.has(baseNameOf(href)))
    for (const group of groupBy(parts, ({ href }) => shapeOf(href)).values()) {
      const other = group.map((name) => found.get(name)).find(Boolean)
      for (const { href, place } of other ? group.filter((name) => !found.has(name)) : []) {
        findings.push(diagnosticAt(place, 'missing-sheet', missingPartMessage(href, dirname(other!))))
      }
    }
    return findings
  }
}
