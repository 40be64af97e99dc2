import type { Log, Reporter } from '../../bundler/bundle.ts'
import type { Environment } from '../../bundler/environments.ts'
import { warnAll, warnOnce } from '../../messages.ts'
import type { Build } from '../../records/build.ts'
import type { HostTraits, Rules } from '../../records/rules.ts'
import { warningsOfRewriting } from './legacy.ts'
import { isIsolatedFromCdn } from './rules.ts'

/** Rolldown starts a build anew for each output, but the options deserve one warning. */
export function startBuild(context: Reporter, build: Build): void {
  if (!build.isRunning) warnAll(context, build.project.settings.warnings, '')
  build.isRunning = true
}

/** Warns of options that the Vite config leaves without effect, or works against. */
export function warnOfConfig(
  context: Reporter,
  warned: Set<string>,
  rules: Rules,
  { config, build }: Environment,
  hosts: HostTraits[],
): void {
  const warn = (warning: Log): void => warnOnce(context, warned, warning)
  if (rules.settings.linkInputs && !rules.linksInputs && !rules.isServer) {
    const host = hosts.find((each) => each.linksOnlyFileOfInputs)
    const message = host
      ? `linkInputs is ignored: ${host.name} links only the manifest's file for a CSS input, so the page would get no rules. Remove it. To split that stylesheet, import it from a script.`
      : "linkInputs has no effect without build.manifest and links. Set both, as with preset: 'cache', or remove it."
    warn({ message, pluginCode: 'ignored-option' })
  }
  if (rules.load !== 'link' && isIsolatedFromCdn(config)) {
    const message =
      "Pages under Cross-Origin-Embedder-Policy: require-corp refuse imports from another origin. Use load: 'link', or have the CDN send Cross-Origin-Resource-Policy: cross-origin."
    warn({ message, pluginCode: 'blocked-imports' })
  }
  if (rules.settings.legacy && rules.isPublished) warningsOfRewriting(config, build).forEach(warn)
}
