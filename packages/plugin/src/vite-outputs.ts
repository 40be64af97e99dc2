import { type AssetInfo, type NamingOptions, withHashOfResult } from './bundler/asset-names.ts'
import type { OutputOptions, RenderedChunk } from './bundler/bundle.ts'
import type { Output } from './records/output.ts'
import type { ScriptHashes } from './steps/hash/script-hashes.ts'

export interface ViteOutput {
  output: Output
  scripts: ScriptHashes | undefined
}

type Getter = () => ViteOutput

/** Finds the output that a hook runs for. In watch mode, Rollup makes several at once. */
export class ViteOutputs {
  readonly #create: (naming: NamingOptions) => ViteOutput
  /** By an output's own `assetFileNames`, and by each of its chunks' `viteMetadata`. */
  readonly #getters = new WeakMap<object, Getter>()
  /** For an output whose `assetFileNames` a later plugin has replaced. */
  #latest: Getter | undefined
  #run = 0

  constructor(create: (naming: NamingOptions) => ViteOutput) {
    this.#create = create
  }

  /** Rolldown's watcher asks for an output's options only once, so each run needs new outputs. */
  startRun(): void {
    this.#run++
  }

  /** Gives the new output's `assetFileNames`. */
  add<Info extends AssetInfo>(
    options: NamingOptions & { assetFileNames?: string | ((asset: Info) => string) },
  ): (asset: Info) => string {
    this.#latest = this.#getterFor(options)
    const getter = this.#latest
    const assetFileNames = withHashOfResult(options.assetFileNames, () => getter().output.earlySplits)
    this.#getters.set(assetFileNames, getter)
    return assetFileNames
  }

  of({ assetFileNames }: OutputOptions): ViteOutput {
    return this.#find(assetFileNames)()
  }

  addChunk(chunk: RenderedChunk, options: OutputOptions): ViteOutput {
    this.#getters.set(chunk.viteMetadata ?? chunk, this.#find(options.assetFileNames))
    return this.of(options)
  }

  ofChunk(chunk: RenderedChunk): ViteOutput {
    return this.#find(chunk.viteMetadata ?? chunk)()
  }

  #find(key: unknown): Getter {
    return this.#getters.get(Object(key)) ?? (this.#latest ??= this.#getterFor({}))
  }

  #getterFor(naming: NamingOptions): Getter {
    let known: { run: number; made: ViteOutput } | undefined
    return () =>
      (known?.run === this.#run ? known : (known = { run: this.#run, made: this.#create(naming) })).made
  }
}
