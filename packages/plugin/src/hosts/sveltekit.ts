import type { ResolvedConfig } from 'vite'
import { assetsOf } from '../bundler/bundle.ts'
import { manifestTextOf, readManifest } from '../bundler/manifest.ts'
import { findPlugin } from '../bundler/plugin-list.ts'
import { type OpenOutput, splitSheetsOf, unusedWholeSheetsOf } from '../records/output.ts'
import { editFile } from '../steps/split/write.ts'
import { type Host, warnOfUnknownVersion } from './host.ts'
import { listForDiscarding } from './inlining.ts'
import { disabledBy } from './obstacles.ts'
import { noteOutput, showStandInsToHooks, standInsOf, warnOfInlinedSheets } from './sveltekit-inlining.ts'

interface KitOptions {
  inlineStyleThreshold?: number
  output?: { bundleStrategy?: string }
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
    ...(threshold > 0 && {
      install: () => showStandInsToHooks(config, threshold),
      afterSplit: ({ output }) => noteOutput(output),
      standInsOf: (output) => standInsOf(output, threshold),
    }),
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
      // The server build has the stylesheets of the pages that it renders, and there may be no client build.
      if (open.output.rules.isServer) warnOfInlinedSheets(open, threshold)
      else unlistWholeSheets(open)
    },
  }
}
