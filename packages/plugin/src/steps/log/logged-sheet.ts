import type { OutputFile } from '@css-splitter/core'
import { formatBytes, formatCount } from '@css-splitter/core/diagnostics'
import { fetchedFiles, type WrittenSheet } from '@css-splitter/core/splitting'
import type { LoggedSheet } from '../../records/log.ts'
import { hasEntry, hasParts, partsOf, type Sheet } from '../../records/sheet.ts'

/** Warnings that concern only the parts. */
const ABOUT_PARTS = /^(oversized|selector-list-cut|deep-imports)$/

function writtenFor(sheet: Sheet): WrittenSheet {
  const { own, files, parts } = sheet.split!
  if (!hasEntry(sheet)) return { files: [own, ...partsOf(sheet)], parts: partsOf(sheet) }
  return { files: sheet.delivery.state === 'conditional' ? [...files, sheet.delivery.copy] : files, parts }
}

export function loggedSheetOf(sheet: Sheet): LoggedSheet {
  const split = sheet.split!
  const { own, warnings } = split
  if (!hasParts(sheet)) {
    const isLeftWhole = split.depth > 0
    return {
      files: [own],
      parts: [],
      warnings: isLeftWhole ? warnings.filter(({ code }) => !ABOUT_PARTS.test(code)) : warnings,
      describe: () => (isLeftWhole ? split.whole() : split).describe({ files: [own], parts: [own] }),
    }
  }
  const written = writtenFor(sheet)
  return {
    ...written,
    warnings,
    describe: () => split.describe(written),
    delivered: () => ({ unsplit: split.unsplitText, files: fetchedFiles(written) }),
  }
}

/** A row for each part. */
export function partRows(parts: OutputFile[]): string[] {
  const column = (
    cellOf: (part: OutputFile) => string,
    pad: 'padStart' | 'padEnd' = 'padStart',
  ): string[] => {
    const cells = parts.map(cellOf)
    const width = cells.reduce((most, cell) => Math.max(most, cell.length), 0)
    return cells.map((cell) => cell[pad](width))
  }
  const files = column(({ fileName }) => fileName, 'padEnd')
  const bytes = column(({ size }) => formatBytes(size.bytes))
  const selectors = column(({ size }) => formatCount(size.selectors))
  const rules = column(({ size }) => formatCount(size.rules))
  return files.map(
    (file, row) => `  ${file}  ${bytes[row]} │ selectors: ${selectors[row]} │ rules: ${rules[row]}`,
  )
}
