// `linkInputs`. A template links the `file` of a CSS input, either before its `css` or after. Both give the right order
// if `css` has every part and `file` has no rules. The stylesheet's own file stays in the output, as it was.

import type { ManifestChunk, ResolvedConfig } from 'vite'
import { textOf } from '../../bundler/bundle.ts'
import type { OpenOutput } from '../../records/output.ts'
import { listedPartsOf } from '../../records/sheet.ts'

/** It never changes, so a returning visitor has it cached. */
const NO_RULES = `/* The rules are in the files that the manifest lists under "css". */\n`

export function manifestNameOf({ manifest }: ResolvedConfig['build']): string {
  return typeof manifest === 'string' ? manifest : '.vite/manifest.json'
}

export function listPartsOfInputs(open: OpenOutput, manifestName: string): void {
  const { sheets, written } = open.output
  const asset = open.bundle[manifestName]
  if (asset?.type !== 'asset') return
  const manifest: Record<string, ManifestChunk> = JSON.parse(textOf(asset.source))
  const inputs = Object.values(manifest).flatMap((record) => {
    const sheet = record.isEntry && sheets.get(record.file)
    return sheet && listedPartsOf(sheet) ? { record, sheet } : []
  })
  for (const { record, sheet } of inputs) {
    record.file = sheet.split!.nameBeside('empty', NO_RULES)
    record.css = [
      ...new Set([...listedPartsOf(sheet)!.map(({ fileName }) => fileName), ...(record.css ?? [])]),
    ]
    written.emit(open, record.file, NO_RULES)
  }
  if (inputs.length > 0) written.edit(asset, JSON.stringify(manifest, null, 2))
}
