import type { SplitResult } from '@css-splitter/core'
import { formatBytes, formatCount, quantity } from '@css-splitter/core/diagnostics'

/** One line for a split sheet, and with `verbose` a row for each part. */
export function describeSplit(
  name: string,
  { parts }: SplitResult,
  finalName: (name: string) => string,
  verbose: boolean,
): string {
  const line = `✓ split ${name} into ${quantity(parts.length, 'part')}`
  if (!verbose) return line
  const rows = parts.map(({ fileName, size }) => [
    finalName(fileName),
    formatBytes(size.bytes),
    formatCount(size.selectors),
    formatCount(size.rules),
  ])
  const widths = rows.reduce(
    (most, row) => most.map((width, column) => Math.max(width, row[column]!.length)),
    [0, 0, 0, 0],
  )
  const table = rows.map((row) => {
    const [file, bytes, selectors, rules] = row.map((cell, column) =>
      column === 0 ? cell.padEnd(widths[0]!) : cell.padStart(widths[column]!),
    )
    return `  ${file}  ${bytes} │ selectors: ${selectors} │ rules: ${rules}`
  })
  return [line, ...table].join('\n')
}
