// A worker is built alone, under a config of its own, and its files are then copied into the main bundle.

import { memoize } from '@css-splitter/core/collections'
import type { ResolvedConfig } from 'vite'
import { textOf } from '../../bundler/bundle.ts'
import type { OpenOutput, Output } from '../../records/output.ts'
import type { Sheet } from '../../records/sheet.ts'
import { stripViteMarker } from './split-asset.ts'

/** Vite builds a worker once for all the environments of a config. */
const sheetsByConfig = memoize<ResolvedConfig, Map<string, Sheet>>(() => new Map())

function workerSheetsOf(config: ResolvedConfig): Map<string, Sheet> {
  return sheetsByConfig(Reflect.get(config, 'mainConfig') ?? config)
}

export function shareWorkerSheets({ sheets }: Output, config: ResolvedConfig): void {
  const shared = workerSheetsOf(config)
  for (const [name, sheet] of sheets) if (sheet.split) shared.set(name, sheet)
}

/** Takes over the workers' stylesheets that have appeared in the bundle. Gives those that have parts. */
export function adoptWorkerSheets(open: OpenOutput, config: ResolvedConfig): Sheet[] {
  const { bundle, output } = open
  return [...workerSheetsOf(config)].flatMap(([name, original]) => {
    const asset = bundle[name]
    const isCopied =
      asset?.type === 'asset' && textOf(stripViteMarker(asset.source)) === original.split!.own.code
    if (!isCopied || output.sheets.has(name)) return []
    const sheet = { ...original, uses: { addressNeed: original.uses.addressNeed } }
    output.sheets.set(name, sheet)
    output.written.writeOwnFile(open, sheet)
    output.written.writeAddedFiles(open, sheet)
    return sheet.split!.depth > 0 ? sheet : []
  })
}
