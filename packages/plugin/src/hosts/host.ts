import type { Plugin, ResolvedConfig } from 'vite'
import type { Load, PluginSettings } from '../options.ts'
import type { OpenOutput } from '../output.ts'

/** One output of a build, as a host's hooks get it. */
export interface HostOutput extends OpenOutput {
  load: Load
  /** Whether this is the build for a server, or for prerendering. */
  isServer: boolean
}

/** What a framework or another plugin does with a build's CSS. */
export interface Host {
  /** As its users know it, such as `'Astro'`. */
  name: string
  /** Imports may not work. With `load` unset parts are linked; otherwise the delivery check decides. */
  prefersLinks?: boolean
  /** Its purpose is to leave no CSS files, so the plugin steps aside. This is the remedy in its one warning. */
  leavesNoCss?: string
  /** It writes the links itself, and cannot give them `media`. */
  dropsMedia?: boolean
  /** It writes pages outside the bundle, whose links its hooks can still rewrite. */
  carriesMedia?: boolean
  /** Browsers get the CSS of its server build. */
  publishesServerCss?: boolean
  /** It reads the chunks' lists of sheets ahead of a user's plugins, so parts must be listed before that. */
  readsListsEarly?: boolean
  /** Whether chunks must go on listing entries when parts are linked. */
  keepsEntries?(isServer: boolean): boolean
  /** Edits the module that Vite makes of a sheet imported with `?inline`. */
  editInlineImport?(code: string, id: string, settings: PluginSettings): string | undefined
  /** Runs once the chunks' sheets are split and listed. */
  afterSplit?(built: HostOutput): void
  /** Runs once all sheets are split, before Vite writes its manifest. */
  beforeManifest?(built: HostOutput): void | Promise<void>
  /** Runs after the `generateBundle` of other plugins. */
  afterBundle?(built: HostOutput): void
  /** Runs as soon as the files are on disk. */
  afterWrite?(built: HostOutput): void
}

export function findPlugin(config: ResolvedConfig, name: string): Plugin | undefined {
  return config.plugins.find((plugin) => plugin.name === name)
}
