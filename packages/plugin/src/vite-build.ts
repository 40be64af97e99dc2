import type { ResolvedConfig } from 'vite'
import { isRemote } from './address.ts'
import type { Build } from './build.ts'
import { assetsOf, type Bundle, type PluginContext, textOf } from './bundle.ts'
import { type CheckPlugin, deliveryCheck } from './check/last-hooks.ts'
import { warnOfOtherNames } from './check/unsplit.ts'
import { type ModuleGraph, warnOfConstructedSheets } from './check/url-imports.ts'
import { chooseLoad } from './deliver/load.ts'
import { warnOfOthersLinks } from './deliver/others-links.ts'
import { ViteLinks } from './deliver/vite-links.ts'
import { detectHosts } from './hosts/detect.ts'
import type { Host, HostOutput } from './hosts/host.ts'
import type { Load } from './options.ts'
import type { OpenOutput, Output } from './output.ts'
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

  open(context: PluginContext, bundle: Bundle, output = this.outputOf(context)): HostOutput {
    const { log } = this.#build
    return { context, bundle, output, log, load: this.#load, isServer: isServer(context, this.config) }
  }

  /** Opens the last output whose sheets are all split. */
  reopen(context: PluginContext, bundle: Bundle): HostOutput {
    return this.open(context, bundle, this.#finished.get(this.keyOf(context)))
  }

  /** The delivery check, to be added after all other plugins. */
  checkFor(context: InEnvironment, isWatching: boolean): CheckPlugin {
    const { base, experimental } = this.config
    const serving = isRemote(base) || experimental?.renderBuiltUrl ? 'elsewhere' : 'in-place'
    const outputOf = (): Output | undefined => this.#finished.get(this.keyOf(context))
    return deliveryCheck({ outputOf, serving: this.#isPublished(context) ? serving : 'maybe', isWatching })
  }

  /** Whether to split ahead of the user's plugins. Only if a host needs it, as purgers do best with whole sheets. */
  splitsFirst(context: PluginContext): boolean {
    return (
      this.#load === 'link' && this.#listsParts(context) && this.hosts.some((host) => host.readsListsEarly)
    )
  }

  /** Splits the sheets of chunks, in time for Vite to list their parts in pages, preloads and manifests. */
  splitChunkSheets(context: PluginContext, bundle: Bundle): void {
    const open = this.open(context, bundle)
    this.#splitAssets(open)
    if (this.#listsParts(context)) this.links.listInChunks(open)
  }

  /** Splits the sheets that have appeared since, and rewrites the pages. */
  async finishOutput(context: PluginContext & ModuleGraph, bundle: Bundle): Promise<void> {
    const open = this.open(context, bundle)
    this.#splitAssets(open)
    await this.links.listInPages(open)
    this.#build.forget(this.keyOf(context))
    if (this.config.isWorker) {
      for (const name of open.output.written.keys()) this.#build.workerOutputs.set(name, open.output)
      return
    }
    if (this.#isPublished(context)) this.#warn(open, context)
    for (const host of this.hosts) await host.beforeManifest?.(open)
    this.#finished.set(this.keyOf(context), open.output)
  }

  #splitAssets(open: OpenOutput): void {
    for (const { fileName, source } of assetsOf(open.bundle, /\.css$/i)) {
      const worker = this.#build.workerOutputs.get(fileName)
      if (worker && worker.handled.get(fileName) === textOf(source)) open.output.adopt(fileName, worker)
    }
    splitAssets(open)
  }

  #warn(open: OpenOutput, modules: ModuleGraph): void {
    const inliner = this.hosts.find((host) => host.leavesNoCss)
    if (inliner) {
      const message = `${inliner.name} leaves no CSS files, so nothing is split. ${inliner.leavesNoCss}`
      open.log.warnOnce(open.context, { message, pluginCode: 'stepped-aside' })
    }
    if (!this.hosts.some((host) => host.carriesMedia)) {
      warnOfOthersLinks(open, this.hosts.find((host) => host.dropsMedia)?.name)
    }
    warnOfOtherNames(open)
    warnOfConstructedSheets(open, modules)
  }

  /** Whether browsers get an output's CSS. Most frameworks discard that of their server's build. */
  #isPublished(context: InEnvironment): boolean {
    return !isServer(context, this.config) || this.hosts.some((host) => host.publishesServerCss)
  }

  #listsParts(context: PluginContext): boolean {
    return !this.hosts.some((host) => host.keepsEntries?.(isServer(context, this.config)))
  }
}
