// `linkInputs`. A template links the `file` of a CSS input, either before its `css` or after. Both give the right order
// if `css` has every part and `file` has no rules. The stylesheet's own file stays in the output, as it was.

import type { Environment } from '../../bundler/environments.ts'
import { manifestNameOf, manifestTextOf, readManifest } from '../../bundler/manifest.ts'
import type { OpenOutput } from '../../records/output.ts'
import { listedPartsOf, namesOf } from '../../records/sheet.ts'
import { addFile, editFile } from '../split/write.ts'

/** It never changes, so a returning visitor has it cached. */
const NO_RULES = `/* The rules are in the files that the manifest lists under "css". */\n`

export function listPartsOfInputs(open: OpenOutput, environment: Environment): void {
  const { bundle, output } = open
  const asset = output.rules.linksInputs ? bundle[manifestNameOf(environment)!] : undefined
  if (asset?.type !== 'asset') return
  const manifest = readManifest(asset)
  const inputs = Object.values(manifest).flatMap((record) => {
    const sheet = record.isEntry && output.sheets.get(record.file)
    return sheet && listedPartsOf(sheet) ? { record, sheet } : []
  })
  for (const { record, sheet } of inputs) {
    record.file = sheet.split!.nameBeside('empty', NO_RULES)
    record.css = [...new Set([...namesOf(listedPartsOf(sheet)!), ...(record.css ?? [])])]
    addFile(open, record.file, NO_RULES)
  }
  if (inputs.length > 0) editFile(output, asset, manifestTextOf(manifest))
}
