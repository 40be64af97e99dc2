// Warnings of entry stylesheets that are loaded where their imports cannot work.

import { posix } from 'node:path'
import { stemOf } from '@css-splitter/core/splitting'
import { givenName } from '../../bundler/bundle.ts'
import type { Environment } from '../../bundler/environments.ts'
import { type OpenOutput, splitSheetsOf } from '../../records/output.ts'
import { excludeOption, hasEntry, isOwnFileLoaded } from '../../records/sheet.ts'
import { NONCE_REASON } from '../configure/rules.ts'

const URL_IMPORT = /[?&]url\b/
const CONSTRUCTS_SHEET =
  /\.replaceSync\(|\bnew CSSStyleSheet\b|\bwith\s*:\s*\{\s*["']?type["']?\s*:\s*["'`]css/

/** A constructed stylesheet drops `@import`. The sign of one is a module that both imports a `?url` and constructs one. */
export function warnOfConstructedSheets({ context, bundle, output }: OpenOutput): void {
  const sheets = splitSheetsOf(output).filter((sheet) => hasEntry(sheet) && sheet.uses.urlReason)
  const urlModules = sheets.length > 0 ? [...context.getModuleIds()].filter((id) => URL_IMPORT.test(id)) : []
  for (const sheet of sheets) {
    const asset = bundle[sheet.fileName]
    const stem = stemOf((asset?.type === 'asset' && givenName(asset)) || sheet.fileName)
    const user = urlModules
      .filter((id) => stemOf(id.split('?')[0]!) === stem)
      .flatMap((id) => context.getModuleInfo(id)?.importers ?? [])
      .find((id) => CONSTRUCTS_SHEET.test(context.getModuleInfo(id)?.code ?? ''))
    if (!user) continue
    const message = `${sheet.fileName}: ${posix.basename(user)} seems to put this file in a constructed stylesheet. The file holds only @import lines, which a constructed stylesheet ignores, so no rules apply. Import the file with ?inline, or set fallback: 'whole' or ${excludeOption(sheet)}.`
    context.warn({ message, pluginCode: 'constructed-sheet' })
  }
}

/** A nonce-only policy blocks the imports of each stylesheet that is still loaded through its entry. */
export function warnOfBlockedImports({ context, output }: OpenOutput, { config }: Environment): void {
  if (!config.html?.cspNonce) return
  for (const sheet of splitSheetsOf(output).filter(hasEntry)) {
    const { delivery, uses } = sheet
    const isImported =
      delivery.state === 'conditional' ? uses.hasFixedLink || uses.isPreloaded : isOwnFileLoaded(sheet)
    if (!isImported) continue
    const message = `${sheet.fileName} is linked as one file, which loads its parts with @import. But ${NONCE_REASON}, so your CSP may block the parts. Allow the parts' origin in style-src, or set fallback: 'whole' or ${excludeOption(sheet)}.`
    context.warn({ message, pluginCode: 'blocked-imports' })
  }
}
