import type { ResolvedConfig } from 'vite'
import { assetsOf } from '../bundler/bundle.ts'
import { manifestTextOf, readManifest } from '../bundler/manifest.ts'
import { findPlugin } from '../bundler/plugin-list.ts'
import { type OpenOutput, splitSheetsOf, unusedWholeSheetsOf } from '../records/output.ts'
import { editFile } from '../steps/split/write.ts'
import { type Host, warnOfUnknownVersion } from './host.ts'
import { importedNamesOf, listForDiscarding, textToInline } from './inlining.ts'
import { disabledBy } from './obstacles.ts'

interface KitOptions {
  inlineStyleThreshold?: number
  output?: { bundleStrategy?: string }
}

/**
 * SvelteKit inlines each file under the threshold, ahead of all links: an entry's imports would not resolve,
 * and a small part would move. It goes by the bundle in memory, so the files on disk stay as they are while it
 * is led to decide for each as it would for the whole stylesheet.
 */
function decideByWholeSheets(open: OpenOutput, threshold: number): void {
  const { bundle, output, context } = open
  const inlined: string[] = []
  for (const sheet of splitSheetsOf(output)) {
    const isInlined = textToInline(sheet.fileName, sheet).length < threshold
    if (isInlined && importedNamesOf(sheet).length > 0) inlined.push(sheet.fileName)
    for (const fileName of importedNamesOf(sheet)) {
      const asset = bundle[fileName]
      if (asset?.type !== 'asset') continue
      asset.source = isInlined
        ? textToInline(fileName, sheet)
        : output.written.get(fileName)!.code.padEnd(threshold)
    }
  }
  // The server build has the stylesheets of the pages that it renders, and there may be no client build.
  if (inlined.length === 0 || !output.rules.isServer) return
  const message = `SvelteKit inlines ${inlined.join(' and ')} unsplit in the pages that it renders. Lower inlineStyleThreshold.`
  context.warn({ message, pluginCode: 'stepped-aside' })
}

/** A service worker precaches all that the manifest names, and should not fetch a stylesheet beside its parts. */
function unlistWholeSheets({ bundle, output }: OpenOutput): void {
  const unused = new Set(unusedWholeSheetsOf(output))
  for (const asset of unused.size > 0 ? assetsOf(bundle, /^\.vite\/manifest\.json$/) : []) {
    const records = Object.entries(readManifest(asset))
    const kept = Object.fromEntries(records.filter(([, { file }]) => !unused.has(file)))
    editFile(output, asset, manifestTextOf(kept))
  }
}

export function svelteKit(config: ResolvedConfig): Host | undefined {
  const plugin = findPlugin(config, 'vite-plugin-sveltekit-setup')
  if (!plugin) return undefined
  // Version 2 has these under `kit`.
  const options: KitOptions | undefined = plugin.api?.options?.kit ?? plugin.api?.options
  const threshold = options?.inlineStyleThreshold ?? 0
  if (options?.output?.bundleStrategy === 'inline') {
    const name = "SvelteKit's bundleStrategy 'inline'"
    return disabledBy({
      name,
      does: 'leaves no CSS files',
      remedy: 'Choose another, or remove cssSplitter().',
    })
  }
  return {
    name: 'SvelteKit',
    writesLinks: true,
    beforeManifest(open) {
      if (open.output.rules.isServer) listForDiscarding(open, ({ name }) => name === 'index')
      if (options || splitSheetsOf(open.output).length === 0) return
      warnOfUnknownVersion(
        open,
        'SvelteKit',
        'options in its plugin',
        'Pages may break if inlineStyleThreshold is set.',
      )
    },
    afterManifest(open) {
      if (!open.output.rules.isServer) unlistWholeSheets(open)
    },
    afterWrite(open) {
      if (threshold > 0) decideByWholeSheets(open, threshold)
    },
  }
}
