import { posix } from 'node:path'
import { stemOf } from '@css-splitter/core/splitting'
import { givenName } from '../bundle.ts'
import type { OpenOutput } from '../output.ts'

const URL_IMPORT = /[?&]url\b/
const CONSTRUCTS_SHEET =
  /\.replaceSync\(|\bnew CSSStyleSheet\b|\bwith\s*:\s*\{\s*["']?type["']?\s*:\s*["'`]css/

/** A constructed stylesheet drops `@import`. The sign of one is a module that both imports a `?url` and constructs one. */
export function warnOfConstructedSheets({ context, bundle, output }: OpenOutput): void {
  const entries = [...output.loadedByName.keys()].filter(
    (name) => output.written.get(name)!.imports.length > 0,
  )
  const urlModules = entries.length > 0 ? [...context.getModuleIds()].filter((id) => URL_IMPORT.test(id)) : []
  for (const entry of entries) {
    const asset = bundle[entry]
    const stem = stemOf((asset?.type === 'asset' && givenName(asset)) || entry)
    const user = urlModules
      .filter((id) => stemOf(id.split('?')[0]!) === stem)
      .flatMap((id) => context.getModuleInfo(id)?.importers ?? [])
      .find((id) => CONSTRUCTS_SHEET.test(context.getModuleInfo(id)?.code ?? ''))
    if (!user) continue
    const message = `${entry}: ${posix.basename(user)} seems to put this file in a constructed stylesheet. That drops the entry's imports, and is left empty. Import it with ?inline, or set fallback: 'whole' or ${output.excludeOption(entry)}.`
    context.warn({ message, pluginCode: 'constructed-sheet' })
  }
}
