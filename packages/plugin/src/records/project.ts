import { withFixedToken } from '@css-splitter/core/splitting'
import { type PluginOptions, type PluginSettings, resolvePluginOptions } from '../options/options.ts'

/** What one call of `cssSplitter()` keeps across the builds that use it. */
export class PluginInstance {
  /** The topics of its warnings so far. A framework runs several builds, which would each repeat them. */
  readonly warned = new Set<string>()
  settings: PluginSettings
  readonly #given: PluginSettings

  constructor(options: PluginOptions) {
    this.settings = this.#given = resolvePluginOptions(options)
    this.renewDateToken()
  }

  /** Before each run, all of whose outputs share the token. */
  renewDateToken(): void {
    const { core, fingerprint } = this.#given
    if (core.cacheTokenType !== 'date') return
    const fixed = withFixedToken(core)
    this.settings = { ...this.#given, core: fixed, fingerprint: fingerprint + fixed.cacheTokenValue }
  }
}
