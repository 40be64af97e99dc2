import type { Plugin } from 'vite'
import type { StandIns } from '../bundler/build-result.ts'
import type { RenderedChunk } from '../bundler/bundle.ts'
import { warnOnce } from '../messages.ts'
import type { PluginSettings } from '../options/settings.ts'
import type { OpenOutput, Output } from '../records/output.ts'
import type { HostTraits } from '../records/rules.ts'

/** A framework or another plugin that needs special handling. `HostTraits` has what can be said without code. */
export interface Host extends HostTraits {
  // Its hooks, in the order in which they run.
  /** Changes the host's own plugins or config. Detecting a host changes nothing. */
  install?(): void
  /** A hook for the modules that Vite makes of stylesheets imported with `?inline`. */
  transformFor?(settingsOf: () => PluginSettings): Plugin['transform']
  /** For a chunk that a later hook will edit: what decides the edit. */
  augmentChunkHash?(chunk: RenderedChunk, output: Output): string | undefined
  /** The chunks' stylesheets are split, and their parts are in `importedCss`. */
  afterSplit?(open: OpenOutput): void
  /** All stylesheets are split, and Vite has yet to write its manifest. */
  beforeManifest?(open: OpenOutput): void
  /** Vite has written its manifest, and no `generateBundle` with `order: 'post'` has run. */
  afterManifest?(open: OpenOutput): void
  /** For a host that runs `build()` itself: what it must find in the result. The files stay as they are. */
  standInsOf?: ((output: Output) => StandIns) | undefined
}

/** For a host whose insides are not as in the versions that were tested. `missing` is what was not found. */
export function unknownVersion(name: string, missing: string): string {
  return `This version of ${name} has no ${missing}, which css-splitter relies on. Look for a newer css-splitter.`
}

export function warnOfUnknownVersion(
  { context, output }: OpenOutput,
  name: string,
  missing: string,
  result: string,
): void {
  const message = `${result} ${unknownVersion(name, missing)}`
  warnOnce(context, output.warned, { message, pluginCode: 'unknown-framework-version' })
}
