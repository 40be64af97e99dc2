import type { Plugin, ResolvedConfig } from 'vite'
import type { RenderedChunk } from '../bundler/bundle.ts'
import type { PluginSettings } from '../options/options.ts'
import type { OpenOutput, Output } from '../records/output.ts'
import type { Project } from '../records/summary.ts'

/** A framework or another plugin that needs special handling. The rest of the plugin knows it only by this. */
export interface Host {
  /** As its users know it, such as `'Astro'`. */
  name: string
  /** It would break any split, so none is made. This is the one warning, with the reason and the remedy. */
  disabledBecause?: string
  /** Imports may not work. With `load` unset, parts are linked; otherwise the delivery check decides. */
  prefersLinks?: boolean
  /** It writes the pages' links itself, with no `media` and no conditional comments. */
  writesLinks?: boolean
  /** It links every file in a manifest record's `css`, in order. That holds for all that have `writesLinks` too. */
  linksAllCss?: boolean
  /** It preloads the assets that chunks list, so imported parts must not be among them. */
  linksListedAssets?: boolean
  /** Browsers get the CSS of its server build. */
  publishesServerCss?: boolean
  /** It reads the chunks' lists of CSS ahead of a user's plugins, so parts must be listed before that. */
  readsListsEarly?: boolean
  /** It writes CSS, or the names of CSS files, into scripts after they are hashed. */
  copiesCssIntoScripts?: boolean
  /** Whether chunks must go on listing entries when parts are linked. */
  keepsEntries?(isServer: boolean): boolean

  // Its hooks, in the order in which they run.
  /** Changes the host's own plugins or config. Detecting a host changes nothing. */
  install?(setup: { project: Project }): void
  /** Edits the module that Vite makes of a stylesheet imported with `?inline`. */
  editInlineImport?(code: string, id: string, settings: PluginSettings): string | undefined
  /** For a chunk that a later hook will edit: what decides the edit. */
  augmentChunkHash?(chunk: RenderedChunk, output: Output, project: Project): string | undefined
  /** The chunks' stylesheets are split and listed. */
  afterSplit?(open: OpenOutput): void
  /** All stylesheets are split, and Vite has yet to write its manifest. */
  beforeManifest?(open: OpenOutput): void
  /** Vite has written its manifest, and no `generateBundle` with `order: 'post'` has run. */
  afterManifest?(open: OpenOutput): void
  /** The files are on disk. */
  afterWrite?(open: OpenOutput): void
}

export function findPlugin(config: ResolvedConfig, name: string): Plugin | undefined {
  return config.plugins.find((plugin) => plugin.name === name)
}

/** For a host whose insides are not as in the versions that were tested. `missing` is what was not found. */
export function unknownVersion(name: string, missing: string): string {
  return `This version of ${name} has no ${missing}, which css-splitter relies on. Look for a newer css-splitter.`
}

export function warnOfUnknownVersion(
  { context, build: { log } }: OpenOutput,
  name: string,
  missing: string,
  result: string,
): void {
  const message = `${result} ${unknownVersion(name, missing)}`
  log.warnOnce(context, { message, pluginCode: 'unknown-framework-version' })
}

type Hook<Handler> = Handler | { handler: Handler } | undefined

/** The function of a hook, which a plugin may give bare or in an object. */
export function handlerOf<Handler extends (...args: never[]) => unknown>(
  hook: Hook<Handler>,
): Handler | undefined {
  return typeof hook === 'object' ? hook.handler : hook
}

export function withHandler<Handler extends (...args: never[]) => unknown>(
  hook: Hook<Handler>,
  handler: Handler,
): Hook<Handler> {
  return typeof hook === 'object' ? { ...hook, handler } : handler
}
