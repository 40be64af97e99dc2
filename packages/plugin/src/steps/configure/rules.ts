import type { Load } from '@css-splitter/site/links'
import type { Plugin, ResolvedConfig } from 'vite'
import type { Environment } from '../../bundler/bundle.ts'
import { hasWrappedHooks } from '../../bundler/vite-hooks.ts'
import { detectHosts } from '../../hosts/detect.ts'
import type { Host } from '../../hosts/host.ts'
import { SheetFilter } from '../../options/filter.ts'
import type { PluginSettings } from '../../options/options.ts'
import type { PluginInstance } from '../../records/project.ts'
import { Project } from '../../records/summary.ts'
import type { ScriptNaming } from '../hash/script-hashes.ts'
import type { ImportMapPlace } from '../link/import-map.ts'
import { NO_LIMITS } from '../split/split-asset.ts'
import { chooseLoad, needsLinks } from './load.ts'

/** What one environment's config means for the plugin. */
export interface Target {
  build: ResolvedConfig['build']
  isServer: boolean
  /** Whether Vite writes lists of CSS into scripts. */
  hasPreloads: boolean
  /** Whether the chunks' lists of CSS may have parts. */
  listsParts: boolean
  linksInputs: boolean
}

export type ImportMapOption = boolean | { fileName?: string; include?: unknown } | undefined

export function importMapNameOf(option: ImportMapOption): string {
  return (typeof option === 'object' && option.fileName) || 'importmap.json'
}

export interface ScriptRules {
  importMap: ImportMapPlace | undefined
  /** Undefined where no script's text depends on the plugin. */
  scriptNaming: ScriptNaming | undefined
}

/** What holds for every environment of a resolved Vite config. Each worker has a config of its own. */
export class ViteSetup {
  readonly instance: PluginInstance
  readonly config: ResolvedConfig
  readonly project: Project
  readonly hosts: Host[]
  readonly load: Load
  readonly needsLinks: boolean
  #noSheet: SheetFilter | undefined

  constructor(instance: PluginInstance, config: ResolvedConfig) {
    this.instance = instance
    this.config = config
    this.project = config.isWorker ? new Project() : Project.at(config.root)
    this.hosts = detectHosts(config)
    this.needsLinks = needsLinks(
      config,
      this.hosts.some((host) => host.prefersLinks),
    )
    this.load = config.isWorker ? 'import' : chooseLoad(instance.settings, config, this.needsLinks)
  }

  /** Why nothing is split, if a framework or another plugin would break any split. */
  get disabledBecause(): string | undefined {
    return this.hosts.find((host) => host.disabledBecause)?.disabledBecause
  }

  get settings(): PluginSettings {
    const { settings } = this.instance
    if (!this.disabledBecause) return settings
    // The user's edit is part of the CSS, and is made even where nothing is split.
    const filter = settings.transform ? settings.filter : (this.#noSheet ??= new SheetFilter(null, /(?:)/))
    return { ...settings, filter, core: { ...settings.core, ...NO_LIMITS, maxSimpleSelectors: Infinity } }
  }

  /** Vite 5 has no environments. */
  targetOf(environment: Environment | undefined): Target {
    const { config, hosts, load, settings } = this
    const { build } = environment?.config ?? config
    const isServer = environment ? environment.config.consumer === 'server' : Boolean(build.ssr)
    const hasPreloads = !isServer && !build.lib && !config.isWorker
    // Under 'conditional', chunks list parts only where an entry's imports would be blocked.
    const linksParts = load === 'link' || (load === 'conditional' && Boolean(config.html?.cspNonce))
    // A library's users import its stylesheet by name.
    const needsNames =
      (settings.keepsWhole && build.lib) || hosts.some((host) => host.keepsEntries?.(isServer))
    const listsParts = linksParts && !needsNames

    const linksInputs = Boolean(settings.linkInputs && build.manifest) && load === 'link' && listsParts
    return { build, isServer, hasPreloads, listsParts, linksInputs }
  }

  /** `option` is what Vite passed to the bundler. Vite 8.0 and earlier pass nothing, whatever the config says. */
  scriptRulesOf({ build, hasPreloads, listsParts }: Target, option: ImportMapOption): ScriptRules {
    const { config, hosts, settings } = this
    if (!hasPreloads || !build.chunkImportMap || !option || this.disabledBecause)
      return { importMap: undefined, scriptNaming: hasPreloads && listsParts ? 'names' : undefined }
    const [fileName, include] = [importMapNameOf(option), typeof option === 'object' && option.include]
    const mayHoldRealNames =
      include ||
      settings.keepScriptNames === false ||
      config.experimental?.renderBuiltUrl ||
      !hasWrappedHooks(config) ||
      hosts.some((host) => host.writesLinks || host.copiesCssIntoScripts)
    const byKeys = settings.core.boundaries === 'fill' ? 'keys' : 'lasting-keys'
    return { importMap: { fileName, base: config.base }, scriptNaming: mayHoldRealNames ? 'either' : byKeys }
  }

  /** The other plugins whose `generateBundle` runs before the split, and so may edit a stylesheet. */
  get earlierPlugins(): string[] {
    const { plugins } = this.config
    const splitAt = plugins.findLastIndex(({ name }) => name === 'css-splitter:split')
    const runsEarlier = ({ name, generateBundle: hook }: Plugin, index: number): boolean => {
      if (!hook || name.startsWith('css-splitter:')) return false
      const order = typeof hook === 'object' && hook.order
      return order ? order === 'pre' : index < splitAt
    }
    return plugins.filter(runsEarlier).map(({ name }) => name)
  }
}
