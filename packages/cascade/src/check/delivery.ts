import { dirname } from 'node:path'
import type { Diagnostic } from '@css-splitter/core'
import { groupBy } from '@css-splitter/core/collections'
import { diagnosticAt, quantity } from '@css-splitter/core/diagnostics'
import type { Markup } from '../document/element.ts'
import { type LinkedSheet, loadProblemOf, type Sheet } from '../sheets/follow.ts'
import { isInNoscript } from '../sheets/links.ts'
import { fileNameOf } from '../sheets/site.ts'
import { InlineStyles } from './inlined.ts'
import { baseNameOf, isNamedAfter, isPartName, partsAmong, shapeOf } from './part-names.ts'
import type { Folder, SiteFiles, SplitSheet } from './site-files.ts'

// Whether each part of a split sheet reaches a page: all of them, once, and in order. Sheets that are not parts
// need only exist, as a site may well load one twice.

export interface Report {
  findings: Diagnostic[]
  warnings: Diagnostic[]
}

/** A file that a page loads, with a link or through imports. */
interface LoadedFile {
  sheet: Sheet
  path: string
  /** The `<link>` or `<style>` that leads to it. */
  tag: LinkedSheet
  /** The media and other conditions on the way; `''` if it always applies on a screen. */
  conditions: string
}

export const NO_INLINING = "Keep the tool from inlining that sheet, or link the parts with load: 'link'."

export function missingPartMessage(href: string, path: string): string {
  return `${JSON.stringify(href)} is a part of a split sheet, and does not exist at ${path}. A step after the split may have deleted, renamed or not copied it. Publish every part under its own name, or set the root or the base of the site.`
}

function loadsOf(tag: LinkedSheet): LoadedFile[] {
  const below = (sheet: Sheet, conditions: string): LoadedFile[] => [
    ...(sheet.url?.protocol === 'file:' ? [{ sheet, path: fileNameOf(sheet.url), tag, conditions }] : []),
    ...sheet.imports.flatMap((imported) => below(imported, conditions + imported.rule.conditions)),
  ]
  return below(tag, tag.link.media.replace(/^\s*(all|screen)?\s*$/i, ''))
}

/** A link in `<noscript>`, or one that a script switches on, is the other half of a pair by design. */
function isPlain({ link: { enabled, element } }: LinkedSheet): boolean {
  return enabled && !(element && (element.has('onload') || isInNoscript(element)))
}

function routeOf({ sheet, tag }: LoadedFile): string {
  const route = tag.href === undefined ? 'a <style>' : JSON.stringify(tag.href)
  return `${sheet === tag ? 'by its own link' : `through ${route}`} on line ${tag.place.line}`
}

const isEmpty = ({ source }: Sheet): boolean => source?.tree.nodes.length === 0

export class DeliveryCheck {
  readonly #report: Report = { findings: [], warnings: [] }
  readonly #files: SiteFiles
  readonly #tags: readonly LinkedSheet[]
  readonly #loads: LoadedFile[]
  readonly #styles: InlineStyles
  /** The names in all links, preloads included. */
  readonly #named: Set<string>
  #folders: Folder[] = []
  #knownParts = new Set<string>()

  constructor({ elements }: Markup, tags: readonly LinkedSheet[], files: SiteFiles) {
    this.#files = files
    this.#tags = tags
    this.#loads = tags.flatMap(loadsOf)
    const styles = tags.filter((tag) => tag.href === undefined && isPlain(tag))
    this.#styles = new InlineStyles(styles.flatMap(({ source }) => source ?? []))
    const hrefs = elements.flatMap((element) => (element.is('link') && element.attributes.get('href')) || [])
    this.#named = new Set([...hrefs, ...this.#loads.map(({ path }) => path)].map(baseNameOf))
  }

  async run(): Promise<Report> {
    const folders = new Set(this.#loads.map(({ path }) => dirname(path)))
    this.#folders = await Promise.all([...folders].map((path) => this.#files.folderAt(path)))
    const splits = this.#folders.flatMap((folder) => folder.splits)
    this.#knownParts = new Set(splits.flatMap(({ parts }) => parts.map(({ path }) => path)))

    for (const tag of this.#tags) this.#checkSheet(tag, false)
    const parts = this.#loads.filter(({ path, sheet }) => sheet.source && this.#isPart(path))
    const plainParts = parts.filter(({ tag }) => isPlain(tag))
    this.#checkRepeats(plainParts, splits)
    this.#checkCopies(plainParts.filter(({ conditions }) => !conditions))
    this.#checkEmptied()
    const linkedParts = parts.filter(({ tag, sheet }) => sheet === tag && tag.link.enabled)
    await this.#checkLinks(linkedParts, splits)
    return this.#report
  }

  #isPart(path: string): boolean {
    return this.#knownParts.has(path) || isPartName(path)
  }

  #find(sheet: Sheet, code: string, message: string): void {
    this.#report.findings.push(diagnosticAt(sheet.place, code, message))
  }

  /** Reports what could not be loaded, with the likeliest cause. */
  #checkSheet(sheet: Sheet, isImportedByStyle: boolean): void {
    const { href, url, source, imports } = sheet
    const problem = loadProblemOf(sheet)
    const path = problem?.code === 'missing-sheet' && url ? fileNameOf(url) : undefined
    if (path && isImportedByStyle) {
      const message = `${JSON.stringify(href)} is imported by a <style>, so it is looked for from the page, and does not exist at ${path}. If a tool inlined the entry of a split sheet here, its imports no longer resolve. ${NO_INLINING} Otherwise correct the address.`
      this.#find(sheet, 'missing-sheet', message)
    } else if (path && this.#isPart(path)) this.#find(sheet, 'missing-sheet', missingPartMessage(href!, path))
    else if (problem) {
      const isAbsent = problem.code === 'missing-sheet' || problem.code === 'unreadable-sheet'
      this.#report[isAbsent ? 'findings' : 'warnings'].push(problem)
    }
    for (const imported of imports) this.#checkSheet(imported, href === undefined)

    for (const { url: address, node } of partsAmong(source?.deadImports ?? [], ({ url }) => url)) {
      if (this.#named.has(baseNameOf(address))) continue
      const message = `The part ${JSON.stringify(address)} is never loaded: browsers ignore an @import that follows other rules. A tool has probably joined the entry of a split sheet to other CSS. Keep the entry a file of its own, or link the parts with load: 'link'.`
      this.#report.findings.push(diagnosticAt(source!.locator.place(node.start), 'unloaded-part', message))
    }
  }

  #checkRepeats(parts: LoadedFile[], splits: SplitSheet[]): void {
    // Two sheets that begin alike may share a part, and each then loads it.
    const whole = splits.filter((split) => split.parts.every(({ path }) => this.#named.has(baseNameOf(path))))
    const owners = groupBy(
      whole.flatMap((split) => split.parts),
      ({ path }) => path,
    )
    for (const loads of groupBy(parts, ({ path, conditions }) => `${path} ${conditions}`).values()) {
      const first = loads[0]!
      const second = loads[owners.get(first.path)?.length ?? 1]
      if (!second) continue
      const { tag } = second
      const isSameEntry = tag !== second.sheet && tag.url && tag.url.href === first.tag.url?.href
      if (isSameEntry) {
        // The sheet would be loaded twice without the split too.
        const message = `${JSON.stringify(tag.href)} is loaded twice, with all its parts. Remove one of the two.`
        this.#report.warnings.push(diagnosticAt(tag.place, 'part-loaded-twice', message))
      } else {
        const message = `The part "${baseNameOf(first.path)}" is loaded twice: ${routeOf(first)}, and ${routeOf(second)}. Its second copy can override the rules between them. Load the entry or link each part once, not both.`
        this.#find(tag, 'part-loaded-twice', message)
      }
    }
  }

  #checkCopies(parts: LoadedFile[]): void {
    for (const group of groupBy(parts, ({ path }) => shapeOf(path)).values()) {
      const isWhole = group.length > 1 && this.#styles.cover(group.map(({ sheet }) => sheet.source!))
      for (const load of group.filter(({ sheet }) => isWhole || this.#styles.quote(sheet.source!))) {
        const message = `The part "${baseNameOf(load.path)}" is loaded twice: it is inlined in a <style>, and loaded ${routeOf(load)}. Its second copy can override the rules between them. Keep the tool from inlining the sheet, or remove the link.`
        this.#find(load.tag, 'part-loaded-twice', message)
      }
    }
  }

  /** An empty sheet, beside parts of its name that no entry imports. */
  #checkEmptied(): void {
    for (const { sheet, path } of this.#loads.filter(
      (load) => isEmpty(load.sheet) && !this.#isPart(load.path),
    )) {
      const isOrphan = (part: string): boolean =>
        isPartName(part) &&
        isNamedAfter(part, path) &&
        !this.#knownParts.has(part) &&
        !this.#named.has(baseNameOf(part))
      const orphan = this.#folders.flatMap(({ sheets }) => [...sheets]).find(isOrphan)
      if (!orphan) continue
      const message = `${JSON.stringify(sheet.href)} is empty, and nothing loads the part "${baseNameOf(orphan)}" beside it. A minifier has probably removed the entry's imports. Minify before the split, or link the parts with load: 'link'.`
      this.#find(sheet, 'unloaded-part', message)
    }
  }

  /** Compares the parts that the page links with those that their entry lists. */
  async #checkLinks(linked: LoadedFile[], splits: SplitSheet[]): Promise<void> {
    const linksTo = ({ parts }: SplitSheet): LoadedFile[] =>
      linked.filter((load) => parts.some(({ path }) => path === load.path))
    const used = splits.filter(
      (split) => linksTo(split).length > 0 && isNamedAfter(split.parts[0]!.path, split.entry),
    )
    const absences = await Promise.all(used.map((split) => this.#absentFrom(split)))
    // The entry of an earlier build may lie beside the present one, and share parts with it.
    const complete = used.filter((_, index) => absences[index]!.length === 0)
    const explained = new Set(complete.flatMap(linksTo))
    for (const [index, split] of used.entries()) {
      const links = linksTo(split)
      const absent = absences[index]!
      if (absent.length === 0) this.#checkOrder(split, links)
      else if (!links.every((load) => explained.has(load))) {
        const message = `The page links parts of "${baseNameOf(split.entry)}", but not "${baseNameOf(absent[0]!)}": it lacks ${quantity(absent.length, 'part')} of ${split.parts.length}. Link every part in order, or link the entry alone.`
        this.#find(links[0]!.sheet, 'unloaded-part', message)
      }
    }
  }

  async #absentFrom({ parts }: SplitSheet): Promise<string[]> {
    const absent: string[] = []
    for (const { path, href } of parts) {
      if (this.#named.has(baseNameOf(path)) || this.#named.has(baseNameOf(href))) continue
      // A tool that inlines a small part may also delete its file.
      const source = await this.#files.sheetAt(path)
      const mayBeInlined = source ? this.#styles.cover([source]) : !this.#styles.isEmpty
      if (!mayBeInlined) absent.push(path)
    }
    return absent
  }

  #checkOrder({ entry, parts }: SplitSheet, links: LoadedFile[]): void {
    // A part may be linked again, as in `<noscript>`: it is enough that one run of links is in order.
    let reached = -1
    for (const { path } of parts) {
      const link = links.find((load) => load.path === path)
      if (!link) continue
      const next = links.findIndex((load, index) => index > reached && load.path === path)
      if (next < 0) return this.#findDisorder(link, links[reached]!, entry)
      reached = next
    }
  }

  #findDisorder(early: LoadedFile, overtaken: LoadedFile, entry: string): void {
    const message = `The part "${baseNameOf(early.path)}" is linked before "${baseNameOf(overtaken.path)}", but follows it in "${baseNameOf(entry)}", so other rules win. Link the parts in order, or link the entry alone.`
    this.#find(early.sheet, 'parts-out-of-order', message)
  }
}
