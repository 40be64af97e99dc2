import type { ResolvedConfig } from 'vite'
import type { Build } from './build.ts'
import type { Bundle, PluginContext } from './bundle.ts'
import { warnOfOtherNames } from './check/other-names.ts'
import { type ModuleGraph, warnOfConstructedSheets } from './check/url-imports.ts'
import { chooseLoad } from './deliver/load.ts'
import { warnOfOthersLinks } from './deliver/others-links.ts'
import { ViteLinks } from './deliver/vite-links.ts'
import { detectHosts } from './hosts/detect.ts'
import type { Host, HostOutput } from './hosts/host.ts'
import type { Load } from './options.ts'
import type { Output } from './output.ts'
import { splitAssets } from './split/assets.ts'

/** Vite 5 has no environments. */
type InEnvironment = Pick<PluginContext, 'environment'>

export function isServer({ environment }: InEnvironment, config: ResolvedConfig): boolean {
  return environment ? environment.config.consumer === 'server' : Boolean(config.build.ssr)
}

/** The steps of a build under one resolved Vite config. Each worker has a config of its own. */
export class ViteBuild {
  readonly config: ResolvedConfig
  readonly hosts: Host[]
  readonly links: ViteLinks
  readonly #build: Build
  readonly #load: Load
  readonly #finished = new WeakMap<object, Output>()
  #hasToldOfInliner = false

  constructor(build: Build, config: ResolvedConfig) {
    this.#build = build
    this.config = config
    this.hosts = config.isWorker ? [] : detectHosts(config)
    this.#load = config.isWorker ? 'import' : chooseLoad(build.settings, config, this.hosts)
    this.links = new ViteLinks(config, this.#load, build.settings)
    if (this.hosts.some((host) => host.leavesNoCss)) build.stepAside()
  }

  /** Vite writes an environment's outputs one at a time, so the environment tells concurrent ones apart. */
  keyOf({ environment }: InEnvironment): object {
    return environment ?? this
  }

  /** The output that is being made. */
  outputOf(context: InEnvironment): Output {
    return this.#build.outputOf(this.keyOf(context))
  }

  /** The last output whose sheets are all split. */
  finishedOutputOf(context: InEnvironment): Output | undefined {
    return this.#finished.get(this.keyOf(context))
  }

  forHosts(context: PluginContext, bundle: Bundle, output: Output): HostOutput {
    const { log } = this.#build
    return { context, bundle, output, log, load: this.#load, isServer: isServer(context, this.config) }
  }

  /** Whether browsers get an output's CSS. Most frameworks discard that of their server's build. */
  isPublished(context: InEnvironment): boolean {
    return !isServer(context, this.config) || this.hosts.some((host) => host.publishesServerCss)
  }

  /** Whether to split ahead of the user's plugins. Only if a host needs it, as purgers do best with whole sheets. */
  splitsFirst(context: PluginContext): boolean {
    return (
      this.#load === 'link' && this.#listsParts(context) && this.hosts.some((host) => host.readsListsEarly)
    )
  }

  /** Splits the sheets of chunks, in time for Vite to list their parts in pages, preloads and manifests. */
  splitChunkSheets(context: PluginContext, bundle: Bundle): void {
    const output = this.outputOf(context)
    splitAssets(context, bundle, output, this.#build)
    if (this.#listsParts(context)) this.links.listInChunks(context, bundle, output)
  }

  /** Splits the sheets that have appeared since, and rewrites the pages. */
  async finishOutput(context: PluginContext & ModuleGraph, bundle: Bundle): Promise<void> {
    const output = this.outputOf(context)
    splitAssets(context, bundle, output, this.#build)
    await this.links.listInPages(context, bundle, output)
    this.#build.forget(this.keyOf(context))
    if (this.config.isWorker) {
      for (const name of output.written.keys()) this.#build.workerOutputs.set(name, output)
      return
    }
    if (this.isPublished(context)) {
      this.#tellOfInliner(context)
      if (!this.hosts.some((host) => host.carriesMedia)) {
        warnOfOthersLinks(context, bundle, output, this.hosts.find((host) => host.dropsMedia)?.name)
      }
      warnOfOtherNames(context, bundle, output.settings)
      warnOfConstructedSheets(context, bundle, output)
    }
    for (const host of this.hosts) await host.beforeManifest?.(this.forHosts(context, bundle, output))
    this.#finished.set(this.keyOf(context), output)
  }

  #tellOfInliner(context: PluginContext): void {
    const inliner = this.hosts.find((host) => host.leavesNoCss)
    if (!inliner || this.#hasToldOfInliner) return
    this.#hasToldOfInliner = true
    const message = `${inliner.name} leaves no CSS files, so nothing is split. ${inliner.leavesNoCss}`
    context.warn({ message, pluginCode: 'stepped-aside' })
  }

  #listsParts(context: PluginContext): boolean {
    return !this.hosts.some((host) => host.keepsEntries?.(isServer(context, this.config)))
  }
}
