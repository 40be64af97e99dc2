import { getOrInsert } from '@css-splitter/core/collections'
import type { Load } from '@css-splitter/site/links'
import type { ResolvedConfig } from 'vite'
import type { Build } from './build.ts'
import {
  assetsOf,
  type Bundle,
  type Chunk,
  type OutputOptions,
  type PluginContext,
  STYLE_MODULE,
  STYLESHEET,
  textOf,
} from './bundle.ts'
import { warnOfConstructedSheets } from './check/constructed-sheets.ts'
import { OutputFolder } from './check/output-folder.ts'
import { warnOfOtherNames, warnOfPublicSheets } from './check/unsplit.ts'
import { detectHosts } from './hosts/detect.ts'
import type { Host } from './hosts/host.ts'
import { chooseLoad } from './link/load.ts'
import { listPartsForPublishing } from './link/publish.ts'
import { ViteLists } from './link/vite-lists.ts'
import { baseOf, queryInCss } from './link/vite-urls.ts'
import { explainOutcome, logWholeSheets } from './log/outcome.ts'
import { sanitizerOf } from './name/asset-names.ts'
import { type OpenOutput, Output } from './output.ts'
import { splitAssets } from './split/assets.ts'

/** Vite 5 has no environments. */
type InEnvironment = Pick<PluginContext, 'environment'>

/** The steps of a build under one resolved Vite config. Each worker has a config of its own. */
export class ViteBuild {
  readonly config: ResolvedConfig
  readonly hosts: Host[]
  readonly lists: ViteLists
  readonly load: Load
  readonly #build: Build
  /** Vite makes an environment's outputs one at a time, so the environment tells concurrent ones apart. */
  readonly #outputs = new WeakMap<object, Output>()
  readonly #sanitizers = new WeakMap<object, (name: string) => string>()
  /** By the bundler's options, which hooks after `generateBundle` get too. */
  readonly #opened = new WeakMap<OutputOptions, Output>()

  constructor(build: Build, config: ResolvedConfig) {
    this.#build = build
    this.config = config
    this.lists = new ViteLists(config)
    this.hosts = config.isWorker ? [] : detectHosts(config, build)
    if (!config.isWorker) build.stepsAside = this.hosts.some((host) => host.stepAside)
    const prefersLinks = this.hosts.some((host) => host.prefersLinks)
    this.load = config.isWorker ? 'import' : chooseLoad(build.settings, config, prefersLinks)
    build.joinProject(config.root)
  }

  setSanitizer(context: InEnvironment, option: Parameters<typeof sanitizerOf>[0]): void {
    this.#sanitizers.set(context.environment ?? this, sanitizerOf(option))
  }

  /** The output that is being made. */
  outputOf({ environment }: InEnvironment): Output {
    return getOrInsert(this.#outputs, environment ?? this, () => {
      const sanitize = this.#sanitizers.get(environment ?? this) ?? sanitizerOf()
      const queryOf = (fileName: string): string => queryInCss(this.config, fileName)
      const output = new Output(this.#build.settings, this.load, { sanitize, queryOf })
      output.isServer = environment
        ? environment.config.consumer === 'server'
        : Boolean(this.config.build.ssr)
      return output
    })
  }

  /** What will change in a chunk after it is hashed. */
  chunkHash(context: InEnvironment, chunk: Pick<Chunk, 'dynamicImports' | 'moduleIds'>): string | undefined {
    const output = this.outputOf(context)
    const preloads = chunk.dynamicImports.length > 0 ? this.lists.preloadHash(output) : undefined
    return (
      [preloads, ...this.hosts.map((host) => host.augmentChunkHash?.(chunk, output))].join('') || undefined
    )
  }

  /** Makes way for the environment's next output. */
  closeOutput({ environment }: InEnvironment): void {
    this.#outputs.delete(environment ?? this)
  }

  /** For the hooks that may be an output's first. */
  begin(context: PluginContext, options: OutputOptions, bundle: Bundle, isWrite: boolean): OpenOutput {
    const output = this.outputOf(context)
    if (isWrite) output.folder ??= new OutputFolder(options)
    this.#opened.set(options, output)
    return this.open(context, options, bundle)
  }

  open(context: PluginContext, options: OutputOptions, bundle: Bundle): OpenOutput {
    return { context, bundle, output: this.#opened.get(options)!, log: this.#build.log }
  }

  /** Splits ahead of the user's plugins only if a framework needs it, as purgers do best with whole stylesheets. */
  splitEarly(open: OpenOutput): void {
    const { output } = open
    const isNeeded = this.hosts.some((host) => host.readsListsEarly)
    if (!isNeeded || output.load !== 'link' || !this.#listsParts(output)) return
    this.#splitAssets(open)
    this.lists.listInChunks(open)
  }

  splitChunkSheets(open: OpenOutput): void {
    this.#splitAssets(open)
    if (this.#listsParts(open.output)) this.lists.listInChunks(open)
    for (const host of this.hosts) host.afterSplit?.(open)
  }

  splitRestAndLinkPages(open: OpenOutput): void {
    const { context, output } = open
    this.#splitAssets(open)
    this.lists.listInPages(open)
    // Whoever renders from the SSR manifest links every CSS file that it lists.
    const linksAssets = this.config.build.ssrManifest || this.hosts.some((host) => host.linksListedAssets)
    if (output.isServer || !linksAssets) listPartsForPublishing(open)
    for (const host of this.hosts) host.beforeManifest?.(open)
    logWholeSheets(open)
    this.closeOutput(context)
    if (this.config.isWorker)
      for (const name of output.sheets.keys()) this.#build.workerOutputs.set(name, output)
  }

  async finish(open: OpenOutput, options: OutputOptions): Promise<void> {
    const { context, output, log } = open
    const { config } = this
    const { copyPublicDir, watch, outDir } = (context.environment?.config ?? config).build
    const name = JSON.stringify([context.environment?.name, output.isServer, outDir, options.format])
    const others = this.#build.share(name, output)
    // Most frameworks discard the CSS of their server's build.
    const isPublished = !output.isServer || this.hosts.some((host) => host.publishesServerCss)

    for (const host of this.hosts) host.afterBundle?.(open)
    if (copyPublicDir && !output.isServer) warnOfPublicSheets(open, config)
    if (isPublished) this.#explain(open, others)
    await log.finish(context, output.settings, (message) => config.logger.info(message))
    const base = baseOf(config, output)
    this.#build.deliveryCheck.add(options, {
      output,
      base,
      others,
      mayDiscardCss: !isPublished,
      isWatching: Boolean(watch),
    })
  }

  #splitAssets(open: OpenOutput): void {
    const { workerOutputs } = this.#build
    for (const { fileName, source } of workerOutputs.size > 0 ? assetsOf(open.bundle, STYLESHEET) : []) {
      const worker = workerOutputs.get(fileName)
      const isCopied =
        worker?.sheets.get(fileName)!.text === textOf(source) && !open.output.sheets.has(fileName)
      if (isCopied) open.output.adopt(fileName, worker)
    }
    splitAssets(open)
  }

  #explain(open: OpenOutput, others: Output[]): void {
    const { context, log } = open
    const reason = this.hosts.find((host) => host.stepAside)?.stepAside
    if (reason) {
      const hasCss = [...context.getModuleIds()].some((id) => STYLE_MODULE.test(id))
      if (hasCss) log.warnOnce(context, { message: reason, pluginCode: 'stepped-aside' })
      return
    }
    const linkWriter = this.hosts.find((host) => host.writesLinks)?.name
    explainOutcome(
      open,
      linkWriter,
      others.filter(({ isServer }) => isServer),
    )
    warnOfOtherNames(open)
    warnOfConstructedSheets(open)
  }

  #listsParts({ isServer }: Output): boolean {
    return !this.hosts.some((host) => host.keepsEntries?.(isServer))
  }
}
