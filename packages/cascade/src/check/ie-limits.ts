import type { Diagnostic } from '@css-splitter/core'
import { memoize } from '@css-splitter/core/collections'
import { diagnosticAt, formatCount, quantity } from '@css-splitter/core/diagnostics'
import {
  firstSelectorPast,
  IE_IMPORT_LIMIT,
  IE_SAFE_DEPTH,
  IE_SELECTOR_LIMIT,
  IE_SHEET_LIMIT,
  sizeOf,
} from '@css-splitter/core/limits'
import type { Cuts } from '../rules/collect.ts'
import type { Sheet } from '../sheets/follow.ts'
import type { SheetSource } from '../sheets/reader.ts'

export interface Report {
  findings: Diagnostic[]
  warnings: Diagnostic[]
}

const DOUBTFUL_DEPTH = IE_SAFE_DEPTH + 1

// A sheet is counted once, however many pages use it.
const overflowOf = memoize((source: SheetSource): { offset: number; finding: Diagnostic } | undefined => {
  const offset = firstSelectorPast(source.tree, IE_SELECTOR_LIMIT)
  if (offset === undefined) return undefined
  const { selectors } = sizeOf(source.tree)
  const message = `The stylesheet has ${formatCount(selectors)} selectors. IE reads ${formatCount(IE_SELECTOR_LIMIT)} and ignores ${formatCount(selectors - IE_SELECTOR_LIMIT)} from here on. Split the stylesheet.`
  return { offset, finding: source.locator.diagnostic({ code: 'too-many-selectors', message, offset }) }
})

function countFinding(sheets: readonly Sheet[], depth: number, ignored: readonly Sheet[]): Diagnostic {
  const { place } = ignored[0]!
  if (depth > DOUBTFUL_DEPTH) {
    const message = `Imports are ${depth} levels deep here, and IE follows ${DOUBTFUL_DEPTH} at most. Import from a stylesheet nearer the page.`
    return diagnosticAt(place, 'imports-too-deep', message)
  }
  const count = formatCount(sheets.length)
  const excess = `IE reads the first ${sheets.length - ignored.length} and ignores ${quantity(ignored.length, 'stylesheet')} from here on.`
  if (depth === 0) {
    const message = `The page has ${count} <link> and <style> stylesheets. ${excess} Merge some, or load them with @import.`
    return diagnosticAt(place, 'too-many-sheets', message)
  }
  const message = `The stylesheet has ${count} imports. ${excess} Move some into a stylesheet that it imports.`
  return diagnosticAt(place, 'too-many-imports', message)
}

/** Puts a page's sheets to a model of the limits of IE 6–9. `cuts` is what IE does not read. */
export function applyLimits(linked: readonly Sheet[]): Report & { cuts: Cuts } {
  const findings: Diagnostic[] = []
  const warnings: Diagnostic[] = []
  const cuts = new Map<Sheet, number>()

  const visit = (sheets: readonly Sheet[], depth: number): void => {
    if (sheets[0] && depth === DOUBTFUL_DEPTH) {
      const message = `Imports are ${depth} levels deep here, and Microsoft's pages disagree on whether IE follows 3 levels or 4. Import from a stylesheet nearer the page to be safe.`
      warnings.push(diagnosticAt(sheets[0].place, 'import-depth', message))
    }
    const mostSheets = depth === 0 ? IE_SHEET_LIMIT : IE_IMPORT_LIMIT
    const ignored = depth > DOUBTFUL_DEPTH ? sheets : sheets.slice(mostSheets)
    // Depth is reported at the first level that is too deep.
    if (ignored.length > 0 && depth <= DOUBTFUL_DEPTH + 1) findings.push(countFinding(sheets, depth, ignored))
    for (const sheet of sheets) {
      const overflow = sheet.source && overflowOf(sheet.source)
      if (overflow) {
        findings.push(overflow.finding)
        cuts.set(sheet, overflow.offset)
      }
      visit(sheet.imports, depth + 1)
    }
    for (const sheet of ignored) cuts.set(sheet, 0)
  }
  visit(linked, 0)
  return { findings, warnings, cuts }
}
