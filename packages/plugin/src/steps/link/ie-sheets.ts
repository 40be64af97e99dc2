// What a Vite build can say of IE's limit of 31 stylesheets, once its pages are linked.

import { posix } from 'node:path'
import type { LinkedPage } from '@css-splitter/site/links'
import { chunksOf } from '../../bundler/bundle.ts'
import { ChunkGraph, cssOf, isPage } from '../../bundler/chunk-graph.ts'
import { warnIfTooManySheets } from '../../messages.ts'
import type { OpenOutput, Output } from '../../records/output.ts'
import { keepsIeLimit, TOO_MANY_LINKS_REMEDY } from '../configure/load.ts'

function countsSheets({ rules, settings, written }: Output): boolean {
  return rules.load !== 'import' && settings.isForIe && written.all.length > 0
}

/** The CSS files that each entry can come to load, by the name of its page, or else its own. */
export function sheetsByEntry({ bundle, output }: OpenOutput, root: string): Map<string, Set<string>> {
  const graph = new ChunkGraph(countsSheets(output) ? chunksOf(bundle) : [])
  return new Map(
    graph.entries.map((entry) => [
      isPage(entry.chunk) ? posix.relative(root, entry.chunk.facadeModuleId!) : entry.fileName,
      cssOf(graph.reachableFrom(entry)),
    ]),
  )
}

export function warnOfTooManySheets(
  { context, output }: OpenOutput,
  pages: Map<string, LinkedPage>,
  entries = new Map<string, Set<string>>(),
): void {
  if (!countsSheets(output) || output.splitSheets.length === 0) return
  const counts = new Map([
    ...[...entries].map(([name, { size }]) => [name, size] as const),
    ...[...pages].map(([name, { ieSheetCount }]) => [name, ieSheetCount] as const),
  ])
  const remedy = keepsIeLimit(output.rules)
    ? 'Turn build.cssCodeSplit off, or join some stylesheets.'
    : TOO_MANY_LINKS_REMEDY
  for (const [name, count] of counts) warnIfTooManySheets(context, name, count, remedy)
}
