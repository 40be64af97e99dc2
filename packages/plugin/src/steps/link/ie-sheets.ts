// IE 6–9 ignores the stylesheets of a page after the 31st.

import { posix } from 'node:path'
import { type LinkedPage, PAGE } from '@css-splitter/site/links'
import { readPageSheets } from '@css-splitter/site/pages'
import { chunksOf } from '../../bundler/bundle.ts'
import { ChunkGraph, cssOf, isPageChunk } from '../../bundler/chunk-graph.ts'
import { warnIfTooManySheets } from '../../messages.ts'
import { type OpenOutput, type Output, splitSheetsOf } from '../../records/output.ts'
import { keepsIeLimit } from '../../records/rules.ts'

function countsSheets({ rules, settings, written }: Output): boolean {
  return rules.load !== 'import' && settings.isForIe && written.size > 0
}

export function countSheetsOfSource(counts: Map<string, number>, id: string, html: string): void {
  if (PAGE.test(id)) counts.set(id, readPageSheets(html).ieSheetCount)
}

/** The CSS files that each entry chunk can come to load, by the name of its page, or else its own. */
export function sheetsByEntryChunk({ bundle, output }: OpenOutput): Map<string, Set<string>> {
  const graph = new ChunkGraph(countsSheets(output) ? chunksOf(bundle) : [])
  return new Map(
    graph.entries.map((entry) => [
      isPageChunk(entry.chunk)
        ? posix.relative(output.rules.root, entry.chunk.facadeModuleId!)
        : entry.fileName,
      cssOf(graph.reachableFrom(entry)),
    ]),
  )
}

export function warnOfTooManySheets(
  { context, output }: OpenOutput,
  pages: Map<string, LinkedPage>,
  entries = new Map<string, Set<string>>(),
): void {
  if (!countsSheets(output) || splitSheetsOf(output).length === 0) return
  const counts = new Map([
    ...[...entries].map(([name, { size }]) => [name, size] as const),
    ...[...pages].map(([name, { ieSheetCount }]) => [name, ieSheetCount] as const),
  ])
  const remedy = keepsIeLimit(output.rules)
    ? 'Turn build.cssCodeSplit off, or join some stylesheets.'
    : "Use load: 'import' or legacy: true, or raise the limits of a part."
  for (const [name, count] of counts) warnIfTooManySheets(context, name, count, remedy)
}
