// A framework builds its environments with a plugin instance each, and copies CSS from one to another. So each finished
// output leaves a summary for the others: names and digests, and none of its rules.

import { cacheQuery, importAddressOf, linkMediaOf, urlOf } from '@css-splitter/core/splitting'
import type { Split } from '@css-splitter/site/check'
import { digest } from '../digest.ts'
import type { Output } from './output.ts'
import { hasEntry, hasParts, isLoadedByAddress, partsOf, type Sheet } from './sheet.ts'

/** The address of an entry stylesheet, and those that it imports at any depth. */
export type EntryImports = [entry: string, addresses: string[]]

export interface OutputSummary {
  isServer: boolean
  folder: string | undefined
  /** Each stylesheet's name with `[hash]` in it, by its file name. */
  paths: Map<string, string>
  /** Only files of imports have their text. */
  splits: Split[]
  /** Of each CSS file that was split, changed or added, by its name. */
  digests: Map<string, string>
  /** Why each stylesheet that could be cut was left whole. */
  reasons: Map<string, string>
  /** The whole stylesheets that the output itself never loads, as it links their parts. */
  unusedWholeSheets: string[]
  hasMediaRuns: boolean
  entryImports: EntryImports[]
}

/** A stylesheet that is delivered as parts, as the delivery check takes it. */
export function splitOf(sheet: Sheet): Split {
  const { split, delivery, uses } = sheet
  const parts = partsOf(sheet)
  return {
    sheet: split!.own,
    parts,
    importFiles: hasEntry(sheet) ? split!.files.slice(1).filter(({ imports }) => imports.length > 0) : [],
    isWhole: !hasEntry(sheet),
    isLinked: delivery.state !== 'entry',
    conditional:
      delivery.state === 'conditional'
        ? { fileName: delivery.copy.fileName, pages: uses.pagesForAllBrowsers! }
        : undefined,
  }
}

export function unusedWholeSheetsOf({ splitSheets }: Output): string[] {
  return splitSheets.flatMap((sheet) => (hasEntry(sheet) || isLoadedByAddress(sheet) ? [] : sheet.fileName))
}

/** For the stylesheets that pages load through their entry. */
export function entryImportsOf({ splitSheets, settings, earlySplits }: Output): EntryImports[] {
  const addressOf = (name: string): string =>
    importAddressOf(name, [earlySplits.rules.queryOf?.(name), cacheQuery(settings.core)])
  return splitSheets
    .filter(({ delivery }) => delivery.state === 'entry')
    .map(({ fileName, split }) => [
      urlOf(fileName),
      split!.files.flatMap(({ imports }) => imports.map(addressOf)),
    ])
}

export function summaryOf(output: Output): OutputSummary {
  const sheets = [...output.sheets.values()]
  const withoutRules = ({ fileName, media, size }: Split['sheet']): Split['sheet'] => {
    const file = output.written.get(fileName)
    return { fileName, media, size, code: file?.imports.length ? file.code : undefined }
  }
  const splits = sheets.filter(hasParts).map(splitOf)
  return {
    isServer: output.rules.isServer,
    folder: output.folder?.path,
    paths: new Map(sheets.map(({ fileName, path }) => [fileName, path])),
    splits: splits.map((split) => ({
      ...split,
      sheet: withoutRules(split.sheet),
      parts: split.parts.map(withoutRules),
      importFiles: split.importFiles!.map(withoutRules),
    })),
    digests: new Map(output.written.all.map(({ fileName, code }) => [fileName, digest(code)])),
    reasons: new Map(
      sheets.flatMap(({ fileName, delivery }) =>
        delivery.state === 'whole' ? [[fileName, delivery.reason] as const] : [],
      ),
    ),
    unusedWholeSheets: unusedWholeSheetsOf(output),
    entryImports: entryImportsOf(output),
    hasMediaRuns: sheets.some(({ split }) => split?.parts.some(linkMediaOf)),
  }
}

export class Project {
  static #latest: Project | undefined
  readonly #root: string
  readonly #summaries = new Map<string, OutputSummary>()

  constructor(root = '') {
    this.#root = root
  }

  /** Only the latest project is held here, so a process that builds many keeps none of the earlier ones. */
  static at(root: string): Project {
    const latest = Project.#latest
    return latest && latest.#root === root ? latest : (Project.#latest = new Project(root))
  }

  get summaries(): OutputSummary[] {
    return [...this.#summaries.values()]
  }

  /** Adds a summary, in place of that of an earlier build of the same output. Gives the others. */
  share(outputName: string, summary: OutputSummary): OutputSummary[] {
    this.#summaries.set(outputName, summary)
    return this.summaries.filter((other) => other !== summary)
  }
}
