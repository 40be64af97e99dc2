import type { Plugin, ResolvedConfig } from 'vite'
import type { Bundle, PluginContext } from '../bundle.ts'
import type { Load, PluginSettings } from '../options.ts'
import type { Output } from '../output.ts'

/** One output of a build, as a host's hooks get it. */
export interface HostOutput {
  context: PluginContext
  bundle: Bundle
  output: Output
  load: Load
  /** Whether this is the build for a server, or for prerendering. */
  isServer: boolean
}

/** What a framework or another plugin does with a build's CSS. Each reason is a clause for a message. */
export interface Host {
  /** As its users know it, such as `'Astro'`. */
  name: string
  /** Why imports cannot work. With `load` unset parts are linked, and `load: 'import'` is an error. */
  needsLinks?: string
  /** Why links cannot work. With `load` unset the entry is used, and `load: 'link'` is an error. */
  needsImports?: string
  /** Its purpose is to leave no CSS files, so the plugin steps aside. This is the remedy in its one warning. */
  leavesNoCss?: string
  /** It writes the links itself, and cannot give them `media`. */
  dropsMedia?: boolean
  /** It reads the chunks' lists of sheets ahead of a user's plugins, so parts must be listed before that. */
  readsListsEarly?: boolean
  /** Whether chunks must go on listing entries when parts are linked. */
  keepsEntries?(isServer: boolean): boolean
  /** Edits the module that Vite makes of a sheet imported with `?inline`. */
  editInlineImport?(code: string, id: string, settings: PluginSettings): string | undefined
  /** Runs once the chunks' sheets are split and listed. */
  afterSplit?(built: HostOutput): void
  /** Runs once all sheets are split, before Vite writes its manifest. */
  beforeManifest?(built: HostOutput): void
  /** Runs after the `generateBundle` of other plugins. */
  afterBundle?(built: HostOutput): void
  /** Runs as soon as the files are on disk. */
  afterWrite?(built: HostOutput): void
}

/** Describes one host if it takes part in the build. */
export type HostDetector = (config: ResolvedConfig) => Host | undefined

export function findPlugin(config: ResolvedConfig, name: string): Plugin | undefined {
  return config.plugins.find((plugin) => plugin.name === name)
}
