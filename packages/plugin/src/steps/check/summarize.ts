// Describes a finished output for the delivery check, and for the other outputs of its project.

import { cacheQuery, importAddressOf, linkMediaOf, urlOf } from '@css-splitter/core/splitting'
import type { Split } from '@css-splitter/site/check'
import { digest } from '../../digest.ts'
import { type Finished, type Output, splitSheetsOf, unusedWholeSheetsOf } from '../../records/output.ts'
import { hasEntry, partsOf, type Sheet } from '../../records/sheet.ts'
import type { EntryImports, OutputSummary } from '../../records/summary.ts'

/** A stylesheet that is delivered as parts, as the delivery check takes it. */
export function splitToCheck(sheet: Sheet): Split {
  const { split, delivery, uses } = sheet
  return {
    sheet: split!.own,
    parts: partsOf(sheet),
    importFiles: hasEntry(sheet) ? split!.files.slice(1).filter(({ imports }) => imports.length > 0) : [],
    isWhole: !hasEntry(sheet),
    isLinked: delivery.state !== 'entry',
    conditional:
      delivery.state === 'conditional'
        ? { fileName: delivery.copy.fileName, pages: uses.pagesForAllBrowsers! }
        : undefined,
  }
}

/** For the stylesheets that pages load through their entry. */
export function entryImportsOf(output: Output): EntryImports[] {
  const { settings, nameRules } = output
  const importUrlOf = (name: string): string =>
    importAddressOf(name, [nameRules.queryOf?.(name), cacheQuery(settings.core)])
  return splitSheetsOf(output)
    .filter(({ delivery }) => delivery.state === 'entry')
    .map(({ fileName, split }) => [
      urlOf(fileName),
      split!.files.flatMap(({ imports }) => imports.map(importUrlOf)),
    ])
}

function summaryOf(output: Output): OutputSummary {
  const sheets = [...output.sheets.values()]
  const withoutRules = ({ fileName, media, size }: Split['sheet']): Split['sheet'] => {
    const file = output.written.get(fileName)
    return { fileName, media, size, code: file?.imports.length ? file.code : undefined }
  }
  return {
    isServer: output.rules.isServer,
    folder: output.folder?.path,
    namePatterns: new Map(sheets.map(({ fileName, namePattern }) => [fileName, namePattern])),
    splits: splitSheetsOf(output)
      .map(splitToCheck)
      .map((split) => ({
        ...split,
        sheet: withoutRules(split.sheet),
        parts: split.parts.map(withoutRules),
        importFiles: split.importFiles!.map(withoutRules),
      })),
    digests: new Map([...output.written].map(([fileName, { code }]) => [fileName, digest(code)])),
    reasons: new Map(
      sheets.flatMap(({ fileName, delivery }) =>
        delivery.state === 'whole' ? [[fileName, delivery.reason] as const] : [],
      ),
    ),
    unusedWholeSheets: unusedWholeSheetsOf(output),
    hasMediaRuns: sheets.some(({ split }) => split?.parts.some(linkMediaOf)),
    entryImports: entryImportsOf(output),
  }
}

/** Once its stylesheets are all split and linked. `name` tells it from the project's other outputs. */
export function finishOutput(output: Output, name: unknown[], facts: Omit<Finished, 'others'>): void {
  const summary = summaryOf(output)
  output.summaries.set(JSON.stringify([...name, output.options.format]), summary)
  output.finished = { ...facts, others: [...output.summaries.values()].filter((other) => other !== summary) }
}
