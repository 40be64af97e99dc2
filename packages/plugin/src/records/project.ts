import { withFixedToken } from '@css-splitter/core/splitting'
import type { PluginOptions } from '../options/plugin-options.ts'
import { type PluginSettings, resolvePluginOptions } from '../options/settings.ts'

/** What outlives a build. There is one for each call of `cssSplitter()`, which may serve many builds. */
export interface Project {
  /** As the user gave them. */
  readonly given: PluginSettings
  /** The same, with a `date` cache token fixed, so that all outputs of one run agree on it. */
  settings: PluginSettings
  /** The topics of the warnings so far. A framework runs several builds, which would each repeat them. */
  readonly warned: Set<string>
}

function withDateToken(settings: PluginSettings): PluginSettings {
  if (settings.core.cacheTokenType !== 'date') return settings
  const core = withFixedToken(settings.core)
  return { ...settings, core, fingerprint: settings.fingerprint + core.cacheTokenValue }
}

export function newProject(options: PluginOptions): Project {
  const given = resolvePluginOptions(options)
  return { given, settings: withDateToken(given), warned: new Set() }
}

/** Before a rebuild in watch mode. */
export function renewDateToken(project: Project): void {
  project.settings = withDateToken(project.given)
}
