// Astro takes a page's sheets from the server build. One of its plugins goes through the bundle, and in the
// bundle's order inlines, links or deletes each named CSS asset. Neither bundler lets a plugin set that order,
// so Astro's plugin is given a copy of the bundle in which linked parts stand where their entry does.

import { memoize } from '@css-splitter/core/collections'
import type { ResolvedConfig } from 'vite'
import type { Asset, Bundle } from '../bundle.ts'
import type { PluginSettings } from '../options.ts'
import { findPlugin, type Host, type HostOutput } from './host.ts'
import { listAsAssets } from './manifest.ts'
import { type SplitSheet, splitSheetsOf, textToInline } from './split-sheets.ts'

/** The entries whose parts a server build has linked. Astro 5 builds the client with another config. */
const linkedByServer = memoize<PluginSettings, Set<string>>(() => new Set())

/** Astro inlines what is under `assetsInlineLimit`, as every entry is. */
function refuseInlining({ build }: ResolvedConfig, isRefused: (fileName: string) => boolean): void {
  const limit = build.assetsInlineLimit
  build.assetsInlineLimit = (fileName, content) => {
    if (isRefused(fileName)) return false
    return typeof limit === 'function' ? limit(fileName, content) : content.length < Number(limit)
  }
}

function shownFiles({ entry, listed }: SplitSheet): string[] {
  return [...new Set([entry, ...listed])]
}

function copyForAstro({ bundle, output }: HostOutput, sheets: SplitSheet[]): Bundle {
  const added = new Set(sheets.flatMap(({ addedFiles }) => addedFiles))
  const copy: Bundle = {}
  for (const [key, file] of Object.entries(bundle)) {
    const sheet = sheets.find(({ entry }) => entry === key)
    if (!sheet && !added.has(key)) copy[key] = file
    if (!sheet) continue
    for (const fileName of shownFiles(sheet)) {
      // With `inlineStylesheets: 'always'`, Astro inlines without asking.
      const source = textToInline(fileName, sheet, output)
      copy[fileName] = { type: 'asset', fileName, name: file.name, source } satisfies Asset
    }
  }
  return copy
}

/** Removes the rest of a sheet that Astro has inlined, or has found no use for. */
function removeSheet({ bundle, output, log }: HostOutput, { entry, addedFiles }: SplitSheet): void {
  log.sheets.delete(entry)
  output.parts.delete(entry)
  // Two sheets can share a part.
  const inUse = new Set([...output.parts.keys()].flatMap((other) => output.filesOf(other)))
  for (const fileName of [entry, ...addedFiles].filter((name) => !inUse.has(name))) {
    output.written.delete(fileName)
    delete bundle[fileName]
  }
}

/** Astro 5 knows by its name that a page already has a script's sheet, and would not know it by its parts. */
function checkNotLoadedTwice(built: HostOutput): void {
  const { context, output, isServer } = built
  const linked = linkedByServer(output.settings)
  for (const { entry, listed } of splitSheetsOf(built)) {
    if (isServer && listed.length > 1) linked.add(entry)
    if (isServer || !linked.has(entry) || !built.bundle[entry]) continue
    const message = `${entry}: Astro would load this sheet twice, as links for a page and through its entry for a script. Use load: 'import'.`
    context.error({ message, pluginCode: 'broken-delivery' })
  }
}

export function astro(config: ResolvedConfig): Host | undefined {
  const plugin = findPlugin(config, 'astro:rollup-plugin-inline-stylesheets')
  const placeSheets = plugin?.generateBundle
  if (!plugin || typeof placeSheets !== 'function') return undefined
  let built: HostOutput | undefined
  let inlinesAll = false

  refuseInlining(config, (fileName) => built?.output.written.has(fileName) ?? false)

  plugin.generateBundle = async function (options, bundle, isWrite) {
    if (!built) return placeSheets.call(this, options, bundle, isWrite)
    const current = { ...built, bundle }
    const sheets = splitSheetsOf(current)
    const copy = copyForAstro(current, sheets)
    const shown = Object.keys(copy)
    await placeSheets.call(this, options, copy as typeof bundle, isWrite)
    built = undefined

    for (const fileName of shown) if (!copy[fileName]) delete bundle[fileName]
    const deleted = sheets.filter((sheet) => shownFiles(sheet).every((fileName) => !copy[fileName]))
    for (const sheet of deleted) removeSheet(current, sheet)
    // In the client build, Astro also deletes the sheets that it has from the server build.
    inlinesAll ||= current.isServer && deleted.length > 0
  }

  return {
    name: 'Astro',
    dropsMedia: true,
    publishesServerCss: true,
    readsListsEarly: true,
    // Astro's sort of a page's sheets does not keep the order of those that come from one script.
    keepsEntries: (isServer) => !isServer,
    afterSplit(output) {
      built = output
    },
    beforeManifest(output) {
      checkNotLoadedTwice(output)
      // From version 6, Astro publishes only those files of a server build that the manifest names.
      listAsAssets(output.bundle, splitSheetsOf(output))
      if (!inlinesAll) return
      const message = "Astro inlines every sheet, so nothing is split. Set build.inlineStylesheets to 'auto'."
      output.log.warnOnce(output.context, { message, pluginCode: 'stepped-aside' })
    },
  }
}
