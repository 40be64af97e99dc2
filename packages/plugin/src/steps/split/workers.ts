// A worker is built alone, and its files are then copied into the main bundle. Its stylesheets' records go with them.

import { memoize } from '@css-splitter/core/collections'
import type { ResolvedConfig } from 'vite'
import { textOf } from '../../bundler/bundle.ts'
import { type Environment, mainConfigOf } from '../../bundler/environments.ts'
import { withoutHashMarker } from '../../bundler/hash-marker.ts'
import type { OpenOutput, Output } from '../../records/output.ts'
import type { Sheet } from '../../records/sheet.ts'
import { writeAddedFiles, writeOwnFile } from './write.ts'

/** By the main config, as Vite builds a worker once for all its environments. */
const workerSheetsOf = memoize<ResolvedConfig, Map<string, Sheet>>(() => new Map())

export function shareWorkerSheets({ sheets }: Output, { config }: Environment): void {
  const shared = workerSheetsOf(mainConfigOf(config))
  for (const [name, sheet] of sheets) if (sheet.split) shared.set(name, sheet)
}

/** Takes over the workers' stylesheets that have appeared in the bundle. Gives those that have parts. */
export function adoptWorkerSheets(open: OpenOutput, { config }: Environment): Sheet[] {
  const { bundle, output } = open
  return [...workerSheetsOf(mainConfigOf(config))].flatMap(([name, original]) => {
    const asset = bundle[name]
    const isCopied =
      asset?.type === 'asset' && textOf(withoutHashMarker(asset.source)) === original.split!.own.code
    if (!isCopied || output.sheets.has(name)) return []
    const sheet = { ...original, uses: { urlReason: original.uses.urlReason } }
    output.sheets.set(name, sheet)
    writeOwnFile(open, sheet)
    writeAddedFiles(open, sheet)
    return sheet.split!.depth > 0 ? sheet : []
  })
}
