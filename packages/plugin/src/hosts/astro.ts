// Astro takes a page's stylesheets from the server build. One of its plugins goes through the bundle, and in the
// bundle's order inlines, links or deletes each named CSS asset. Neither bundler lets a plugin set that order,
// so Astro's plugin is given a copy of the bundle in which linked parts stand where their stylesheet does.

import { memoize } from '@css-splitter/core/collections'
import type { Plugin, ResolvedConfig } from 'vite'
import type { Asset, Bundle } from '../bundler/bundle.ts'
import { findPlugin, handlerOf, withHandler } from '../bundler/plugin-list.ts'
import { warnOnce } from '../messages.ts'
import { type OpenOutput, splitSheetsOf } from '../records/output.ts'
import { addedNamesOf, type Sheet } from '../records/sheet.ts'
import { serverSummariesIn } from '../records/summary.ts'
import { brokenDelivery, reportBroken } from '../steps/check/broken.ts'
import { publishAddedFiles } from '../steps/link/publish.ts'
import { deleteFile } from '../steps/split/write.ts'
import { addRouterScript, routerHash } from './astro-router.ts'
import { type Host, unknownVersion } from './host.ts'
import { importedNamesOf, textToInline } from './inlining.ts'

interface PluginState {
  isWrapped?: boolean
  /** The output that it is about to go through. */
  split?: OpenOutput | undefined
  inlinesAll?: boolean
}

/** From version 6, one object of Astro's plugin serves the configs of all environments. */
const stateOf = memoize<Plugin, PluginState>(() => ({}))

/** Astro inlines what is under `assetsInlineLimit`, as every entry stylesheet is. */
function refuseInlining({ build }: ResolvedConfig, isRefused: (fileName: string) => boolean): void {
  const limit = build.assetsInlineLimit
  build.assetsInlineLimit = (fileName, content) => {
    if (isRefused(fileName)) return false
    return typeof limit === 'function' ? limit(fileName, content) : content.length < Number(limit)
  }
}

function shownFiles(sheet: Sheet): string[] {
  return [...new Set([sheet.fileName, ...importedNamesOf(sheet)])]
}

function copyForAstro(bundle: Bundle, sheets: Sheet[]): Bundle {
  const added = new Set(sheets.flatMap(addedNamesOf))
  const byName = new Map(sheets.map((sheet) => [sheet.fileName, sheet]))
  const copy: Bundle = {}
  for (const [key, file] of Object.entries(bundle)) {
    const sheet = byName.get(key)
    if (!sheet && !added.has(key)) copy[key] = file
    if (!sheet) continue
    for (const fileName of shownFiles(sheet)) {
      // With `inlineStylesheets: 'always'`, Astro inlines without asking.
      const source = textToInline(fileName, sheet)
      copy[fileName] = { type: 'asset', fileName, name: file.name, source } satisfies Asset
    }
  }
  return copy
}

/** Removes the rest of a stylesheet that Astro has inlined, or has found no use for. */
function removeSheet(open: OpenOutput, sheet: Sheet): void {
  const { output } = open
  output.sheets.delete(sheet.fileName)
  // Two stylesheets can share a part.
  const inUse = new Set(splitSheetsOf(output).flatMap(addedNamesOf))
  for (const fileName of [sheet.fileName, ...addedNamesOf(sheet)])
    if (!inUse.has(fileName)) deleteFile(open, fileName)
}

/** Astro 5 knows by its name that a page already has a script's stylesheet, and would not know it by its parts. */
function checkNotLoadedTwice({ context, bundle, output }: OpenOutput): void {
  const linkedByServer = serverSummariesIn(output.summaries).flatMap(({ splits }) =>
    splits.filter(({ isLinked }) => isLinked),
  )
  const twice = linkedByServer.flatMap(
    ({ sheet }) => (bundle[sheet.fileName] && output.sheets.get(sheet.fileName)) || [],
  )
  const cause =
    "Astro would load it twice: as parts for a page, and by its own name for a script. Use load: 'import'."
  reportBroken(
    context,
    output.settings,
    twice.map((sheet) => brokenDelivery(sheet, cause)),
  )
}

export function astro(config: ResolvedConfig): Host | undefined {
  const plugin = findPlugin(config, 'astro:rollup-plugin-inline-stylesheets')
  if (!plugin && !findPlugin(config, 'astro:rollup-plugin-build-css')) return undefined
  const placeSheets = handlerOf(plugin?.generateBundle)
  if (!plugin || !placeSheets) {
    const disabledBecause = `Nothing is split. ${unknownVersion('Astro', 'hook that inlines stylesheets')}`
    return { name: 'Astro', disabledBecause }
  }
  // From version 6, Astro knows a page's CSS by its modules.
  const matchesByName = !config.environments?.prerender
  const state = stateOf(plugin)

  const placeSplitSheets: typeof placeSheets = async function (options, bundle, isWrite) {
    if (!state.split) return placeSheets.call(this, options, bundle, isWrite)
    const open = { ...state.split, bundle }
    const sheets = splitSheetsOf(open.output)
    const copy = copyForAstro(bundle, sheets)
    const shown = Object.keys(copy)
    await placeSheets.call(this, options, copy as typeof bundle, isWrite)
    state.split = undefined

    for (const fileName of shown) if (!copy[fileName]) delete bundle[fileName]
    const deleted = sheets.filter((sheet) => shownFiles(sheet).every((fileName) => !copy[fileName]))
    for (const sheet of deleted) removeSheet(open, sheet)
    // In the client build, Astro also deletes the stylesheets that it has from the server build.
    state.inlinesAll ||= open.output.rules.isServer && deleted.length > 0
  }

  return {
    name: 'Astro',
    writesLinks: true,
    publishesServerCss: true,
    readsImportedCssEarly: true,
    // Astro's sort of a page's stylesheets does not keep the order of those that come from one script.
    needsOwnFiles: (isServer) => !isServer,
    install() {
      refuseInlining(config, (fileName) => Boolean(state.split?.output.written.get(fileName)))
      if (!state.isWrapped) plugin.generateBundle = withHandler(plugin.generateBundle, placeSplitSheets)
      state.isWrapped = true
    },
    augmentChunkHash: routerHash,
    afterSplit(open) {
      state.split = open
    },
    beforeManifest(open) {
      if (matchesByName && !open.output.rules.isServer) checkNotLoadedTwice(open)
      // From version 6, Astro publishes only the files that the manifest names, which loses those of CSS-only chunks.
      publishAddedFiles(open, splitSheetsOf(open.output))
      addRouterScript(open)
      if (!state.inlinesAll) return
      const message =
        "Astro inlines every stylesheet, so nothing is split. Set build.inlineStylesheets to 'auto'."
      warnOnce(open.context, open.output.warned, { message, pluginCode: 'stepped-aside' })
    },
  }
}
