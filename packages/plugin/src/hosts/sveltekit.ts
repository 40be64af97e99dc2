import type { ResolvedConfig } from 'vite'
import { findPlugin, type Host, type HostOutput } from './host.ts'
import { listAsAssets, listForDiscarding } from './manifest.ts'
import { splitSheetsOf, textToInline } from './split-sheets.ts'

interface KitOptions {
  inlineStyleThreshold?: number
  output?: { bundleStrategy?: string }
}

/**
 * SvelteKit inlines each file under the threshold, ahead of all links: an entry's imports would not resolve,
 * and a small part would move. It goes by the bundle in memory, so the files on disk stay as they are while it
 * is led to decide for each as it would for the whole sheet.
 */
function decideByWholeSheets(built: HostOutput, threshold: number): void {
  const { bundle, output, context, isServer } = built
  const inlined: string[] = []
  for (const sheet of splitSheetsOf(built)) {
    const isInlined = textToInline(sheet.entry, sheet, output).length < threshold
    if (isInlined && sheet.listed.length > 0) inlined.push(sheet.entry)
    for (const fileName of sheet.listed) {
      const asset = bundle[fileName]
      if (asset?.type !== 'asset') continue
      asset.source = isInlined
        ? textToInline(fileName, sheet, output)
        : output.written.get(fileName)!.code.padEnd(threshold)
    }
  }
  // The server build has the sheets of the pages that it renders, and there may be no client build.
  if (inlined.length === 0 || !isServer) return
  const message = `SvelteKit inlines ${inlined.join(' and ')} unsplit in the pages that it renders. Lower inlineStyleThreshold.`
  context.warn({ message, pluginCode: 'stepped-aside' })
}

export function svelteKit(config: ResolvedConfig): Host | undefined {
  const plugin = findPlugin(config, 'vite-plugin-sveltekit-setup')
  if (!plugin) return undefined
  // Version 2 has these under `kit`.
  const options: KitOptions = plugin.api?.options?.kit ?? plugin.api?.options ?? {}
  const { inlineStyleThreshold = 0 } = options
  if (options.output?.bundleStrategy === 'inline') {
    return {
      name: "SvelteKit's bundleStrategy 'inline'",
      leavesNoCss: 'Choose another, or remove cssSplitter().',
    }
  }
  return {
    name: 'SvelteKit',
    dropsMedia: true,
    beforeManifest(built) {
      if (built.isServer) listForDiscarding(built, ({ name }) => name === 'index')
      // A service worker caches what the manifest names.
      else listAsAssets(built.bundle, splitSheetsOf(built))
    },
    afterWrite(built) {
      if (inlineStyleThreshold > 0) decideByWholeSheets(built, inlineStyleThreshold)
    },
  }
}
