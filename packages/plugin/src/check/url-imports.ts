import { posix } from 'node:path'
import { stemOf } from '@css-splitter/core/splitting'
import { givenName } from '../bundle.ts'
import { entriesInScripts } from '../deliver/chunk-css.ts'
import type { OpenOutput } from '../output.ts'

const URL_IMPORT = /[?&]url\b/
const CONSTRUCTS_SHEET =
  /\.replaceSync\(|\bnew CSSStyleSheet\b|\bwith\s*:\s*\{\s*["']?type["']?\s*:\s*["'`]css/

export interface ModuleGraph {
  getModuleIds(): Iterable<string>
  getModuleInfo(id: string): { importers: readonly string[]; code: string | null } | null
}

/** A constructed sheet drops `@import`. The sign of one is a module that both imports a `?url` and constructs a sheet. */
export function warnOfConstructedSheets({ context, bundle, output }: OpenOutput, modules: ModuleGraph): void {
  for (const entry of entriesInScripts(bundle, output)) {
    const asset = bundle[entry]
    const stem = stemOf((asset?.type === 'asset' && givenName(asset)) || entry)
    const urlModules = [...modules.getModuleIds()].filter(
      (id) => URL_IMPORT.test(id) && stemOf(id.split('?')[0]!) === stem,
    )
    const importers = urlModules.flatMap((id) => modules.getModuleInfo(id)?.importers ?? [])
    const user = importers.find((id) => CONSTRUCTS_SHEET.test(modules.getModuleInfo(id)?.code ?? ''))
    if (!user) continue
    const message = `${entry}: ${posix.basename(user)} seems to put this sheet in a constructed stylesheet. That drops the entry's imports, and is left empty. Import the sheet with ?inline, or leave it whole with the exclude option.`
    context.warn({ message, pluginCode: 'constructed-sheet' })
  }
}
