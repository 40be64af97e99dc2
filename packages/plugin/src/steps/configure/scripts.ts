import type { Environment } from '../../bundler/environments.ts'
import type { ImportMapOptions } from '../../bundler/import-map.ts'
import { pluginsBundlingBefore } from '../../bundler/plugin-list.ts'
import { hasWrappedHooks } from '../../bundler/vite-hooks.ts'
import type { Scripts } from '../../records/output.ts'
import type { HostTraits, Rules } from '../../records/rules.ts'

export const SPLIT_PLUGIN = 'css-splitter:split'

/** Whether the text of a script may depend on the split, so that its hash must too. */
export function mayChangeScripts({ hasPreloadLists, listsParts }: Rules, { build }: Environment): boolean {
  return hasPreloadLists && (listsParts || Boolean(build.chunkImportMap))
}

/** How the names of a new output's scripts depend on its CSS; undefined if they do not. */
export function newScripts(
  { settings, hasPreloadLists, listsParts, disabledBecause }: Rules,
  { config }: Environment,
  hosts: HostTraits[],
  givenMap: ImportMapOptions | undefined,
): Scripts | undefined {
  const importMap = disabledBecause ? undefined : givenMap
  if (!hasPreloadLists || !(listsParts || importMap)) return undefined
  const mayHoldFileNames =
    !importMap ||
    importMap.isPartial ||
    settings.keepScriptNames === false ||
    config.experimental?.renderBuiltUrl ||
    !hasWrappedHooks(config) ||
    hosts.some((host) => host.writesLinks || host.copiesCssIntoScripts)
  return {
    importMap,
    listsKeysOnly: !mayHoldFileNames,
    // Whoever fills parts to their limit is not after caching.
    keepsNames: !mayHoldFileNames && settings.core.boundaries !== 'fill',
    earlierPlugins: pluginsBundlingBefore(config, SPLIT_PLUGIN),
    rendered: new Map(),
    keptNames: new Set(),
    keptTexts: new Map(),
    changedByOthers: new Set(),
  }
}
