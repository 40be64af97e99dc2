import { readPageSheets } from '@css-splitter/site/pages'
import type { ResolvedConfig } from 'vite'
import { nameRulesOf, type NamingOptions } from './bundler/asset-names.ts'
import {
  type Bundle,
  chunksOf,
  type Environment,
  type OutputOptions,
  type PluginContext,
  type RenderedChunk,
  type Reporter,
  STYLE_MODULE,
} from './bundler/bundle.ts'
import { ChunkGraph } from './bundler/chunk-graph.ts'
import { baseOf, queryInCss } from './bundler/urls.ts'
import { Build } from './records/build.ts'
import { type OpenOutput, Output } from './records/output.ts'
import type { Sheet } from './records/sheet.ts'
import { summaryOf } from './records/summary.ts'
import { warnOfBlockedImports, warnOfConstructedSheets } from './steps/check/entry-uses.ts'
import { OutputFolder } from './steps/check/output-folder.ts'
import { checkPreloadLists } from './steps/check/preload-lists.ts'
import { warnOfOtherNames, warnOfPublicSheets } from './steps/check/unsplit.ts'
import { warningsOfRewriting } from './steps/configure/legacy.ts'
import { warningsOfLoad } from './steps/configure/load.ts'
import {
  importMapNameOf,
  type ImportMapOption,
  type ScriptRules,
  type Target,
  type ViteSetup,
} from './steps/configure/rules.ts'
import { type ChunkFacts, noteChunkUses } from './steps/decide/chunk-uses.ts'
import { ScriptHashes } from './steps/hash/script-hashes.ts'
import { sheetsByEntry, warnOfTooManySheets } from './steps/link/ie-sheets.ts'
import { addCssKeys } from './steps/link/import-map.ts'
import { listPartsOfInputs, manifestNameOf } from './steps/link/inputs.ts'
import { listPartsInChunks } from './steps/link/lists.ts'
import { deliver, linkPages, pagesOf } from './steps/link/pages.ts'
import { listPartsForPublishing } from './steps/link/publish.ts'
import { warnOfUnseenTemplate, warnOfUnusedMap } from './steps/log/backends.ts'
import { explainOutcome } from './steps/log/outcome.ts'
import { splitNewAssets } from './steps/split/assets.ts'
import { adoptWorkerSheets, shareWorkerSheets } from './steps/split/workers.ts'
import { type ViteOutput, ViteOutputs } from './vite-outputs.ts'

type OpenViteOutput = OpenOutput & ViteOutput & { options: OutputOptions }

/** What each step does in the build of one Vite environment. */
export class ViteBuild extends Build {
  readonly setup: ViteSetup
  readonly target: Target
  readonly outputs = new ViteOutputs((naming) => this.#newOutput(naming))
  /** What Vite passed to the bundler. */
  importMapOption: ImportMapOption
  readonly #config: ResolvedConfig
  readonly #sourceSheetCounts = new Map<string, number>()

  constructor(setup: ViteSetup, environment: Environment | undefined) {
    super(setup.instance, setup.project)
    this.setup = setup
    this.target = setup.targetOf(environment)
    this.#config = setup.config
  }

  override start(context: Reporter): Promise<void> {
    const { settings, load } = this.setup
    this.outputs.startRun()
    this.deliveryCheck.startBuild()
    if (settings.linkInputs && !this.target.linksInputs && !this.target.isServer) {
      const message =
        "linkInputs has no effect without build.manifest and links. Set both, as with preset: 'cache', or remove it."
      this.log.warnOnce(context, { message, pluginCode: 'ignored-option' })
    }
    for (const warning of warningsOfLoad(load, this.#config)) this.log.warnOnce(context, warning)
    for (const warning of settings.legacy && this.#isPublished
      ? warningsOfRewriting(this.#config, this.target.build)
      : [])
      this.log.warnOnce(context, warning)
    return super.start(context)
  }

  countSheetsOfPage(path: string, html: string): void {
    this.#sourceSheetCounts.set(path, readPageSheets(html).ieSheetCount)
  }

  /** What will change in a chunk after it is hashed. */
  hashOf(context: PluginContext, chunk: RenderedChunk): string | undefined {
    const { output, scripts } = this.outputs.ofChunk(chunk)
    const ofHosts = this.setup.hosts.map((host) => host.augmentChunkHash?.(chunk, output, this.project))
    return [scripts?.hashOf(context, chunk), ...ofHosts].join('') || undefined
  }

  open(context: PluginContext, options: OutputOptions, bundle: Bundle, isWrite = false): OpenViteOutput {
    const { output, scripts } = this.outputs.of(options)
    if (isWrite) output.folder ??= new OutputFolder(options)
    return { context, bundle, output, scripts, options, build: this }
  }

  /** Splits ahead of the user's plugins only if a framework needs it, as purgers do best with whole stylesheets. */
  splitEarly(open: OpenViteOutput): void {
    const { hosts, load } = this.setup
    if (load === 'link' && this.target.listsParts && hosts.some((host) => host.readsListsEarly))
      this.#splitAndList(open)
    open.output.written.renewCopies(open.bundle)
  }

  splitChunkSheets(open: OpenViteOutput): void {
    this.#splitAndList(open)
    for (const host of this.setup.hosts) host.afterSplit?.(open)
    open.output.written.renewCopies(open.bundle)
  }

  splitRestAndLinkPages(open: OpenViteOutput): void {
    const { output } = open
    const { hosts } = this.setup
    const config = this.#config
    const sheets = this.#splitNewSheets(open)
    // Vite has written the pages, so it is too late to list these stylesheets' parts.
    if (sheets.length > 0) noteChunkUses(sheets, this.#factsOf(chunksOf(open.bundle)), output.rules)
    for (const { uses } of sheets) uses.isListed = false

    const entries = sheetsByEntry(open, config.root)
    const pages = linkPages(open, pagesOf(open), baseOf(config, output), entries)
    warnOfTooManySheets(open, pages, entries)
    if (config.html?.cspNonce) warnOfBlockedImports(open)
    if (!this.target.isServer && !config.isWorker) {
      const { manifest, chunkImportMap } = this.target.build
      if (chunkImportMap && this.importMapOption) warnOfUnusedMap(open, importMapNameOf(this.importMapOption))
      if (manifest && !hosts.some((host) => host.writesLinks || host.linksAllCss)) warnOfUnseenTemplate(open)
    }
    // Whoever renders from the SSR manifest links every CSS file that it lists.
    const linksAssets = this.target.build.ssrManifest || hosts.some((host) => host.linksListedAssets)
    if (this.target.isServer || !linksAssets) listPartsForPublishing(open)
    for (const host of hosts) host.beforeManifest?.(open)
    if (config.isWorker) shareWorkerSheets(output, config)
    output.written.renewCopies(open.bundle)
  }

  afterManifest(open: OpenViteOutput): void {
    if (this.target.linksInputs) listPartsOfInputs(open, manifestNameOf(this.target.build))
    for (const host of this.setup.hosts) host.afterManifest?.(open)
    open.output.written.renewCopies(open.bundle)
  }

  async finish(open: OpenViteOutput, options: OutputOptions): Promise<void> {
    const { context, output } = open
    const { hosts, disabledBecause } = this.setup
    const { build, isServer } = this.target
    const config = this.#config
    const name = JSON.stringify([context.environment?.name, isServer, options.format])
    const others = this.project.share(name, summaryOf(output))
    const isPublished = this.#isPublished

    checkPreloadLists(open, this.#scriptRules.importMap, Boolean(open.scripts?.usesKeys))
    this.log.addSheets(context, output)
    if (build.copyPublicDir && !isServer) warnOfPublicSheets(open, config)
    if (isPublished && !disabledBecause) {
      const serverOutputs = others.filter((other) => other.isServer)
      explainOutcome(open, hosts.find((host) => host.writesLinks)?.name, serverOutputs)
      warnOfOtherNames(open)
      warnOfConstructedSheets(open)
    } else if (isPublished && [...context.getModuleIds()].some((id) => STYLE_MODULE.test(id))) {
      this.log.warnOnce(context, { message: disabledBecause!, pluginCode: 'stepped-aside' })
    }
    await this.log.finish(context, output.settings, {
      print: (line) => config.logger.info(line),
      showsSizes: build.reportCompressedSize,
    })
    const base = baseOf(config, output)
    this.deliveryCheck.add(options, {
      output,
      base,
      others,
      mayDiscardCss: !isPublished,
      isWatching: Boolean(build.watch),
      kept: open.scripts?.kept,
      log: this.log,
    })
  }

  /** Most frameworks discard the CSS of their server's build. */
  get #isPublished(): boolean {
    return !this.target.isServer || this.setup.hosts.some((host) => host.publishesServerCss)
  }

  get #scriptRules(): ScriptRules {
    return this.setup.scriptRulesOf(this.target, this.importMapOption)
  }

  #splitAndList(open: OpenViteOutput): void {
    const sheets = this.#splitNewSheets(open)
    const { importMap } = this.#scriptRules
    const { scripts } = open
    if (sheets.length === 0 && !importMap) return
    const facts = this.#factsOf(chunksOf(open.bundle))
    noteChunkUses(sheets, facts, open.output.rules)
    scripts?.holdToForecast(sheets)
    deliver(open)
    listPartsInChunks(open)
    if (!importMap) return
    const standIns = addCssKeys(open, facts.graph, importMap, (name) => scripts!.hashedCountOf(name))
    scripts!.listByKeys(open.options, facts.graph, standIns)
  }

  #splitNewSheets(open: OpenOutput): Sheet[] {
    return [...adoptWorkerSheets(open, this.#config), ...splitNewAssets(open)]
  }

  #factsOf(chunks: (RenderedChunk & { code?: string })[]): ChunkFacts {
    const { hasPreloads, build } = this.target
    const graph = new ChunkGraph(chunks, this.#config.root)
    const hasManifest = Boolean(build.manifest || build.ssrManifest)
    const codes = chunks.map(({ code = '' }) => code)
    return { graph, codes, hasPreloads, hasManifest, sourceSheetCounts: this.#sourceSheetCounts }
  }

  #newOutput(naming: NamingOptions): ViteOutput {
    const { settings, load, needsLinks, earlierPlugins } = this.setup
    const { isServer, listsParts, linksInputs } = this.target
    const { scriptNaming } = this.#scriptRules
    const names = {
      ...nameRulesOf(naming),
      queryOf: (fileName: string) => queryInCss(this.#config, fileName),
    }
    const output = new Output({ settings, load, listsParts, linksInputs, needsLinks, isServer }, names)
    const scripts =
      scriptNaming &&
      new ScriptHashes(output, scriptNaming, (chunks) => this.#factsOf(chunks), earlierPlugins)
    return { output, scripts }
  }
}
