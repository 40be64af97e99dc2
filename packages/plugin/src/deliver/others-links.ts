import { assetsOf, type Bundle, type Log, type PluginContext } from '../bundle.ts'
import type { PluginSettings } from '../options.ts'
import type { Output } from '../output.ts'

/** The plugin instances that have warned, as one may see several outputs. */
const warned = new WeakSet<PluginSettings>()

function warningOf({ settings, parts, written }: Output, cause: string): Log | undefined {
  if (settings.load === 'conditional' && parts.size > 0) {
    const message = `${cause}, so load: 'conditional' has no effect, and every browser imports the parts. Remove it, or use load: 'link'.`
    return { message, pluginCode: 'conditional-unused' }
  }
  const hasMediaParts = [...written.values()].some(({ media }) => media !== undefined)
  if (!hasMediaParts || settings.load === 'import') return undefined
  const message = `${cause}, so no link gets a media attribute. The styles are right, but every part blocks rendering. Remove the media option.`
  return { message, pluginCode: 'media-unused' }
}

/** `media` and `load: 'conditional'` act through a page's links. This warns once if a host or a backend writes those. */
export function warnOfOthersLinks(
  context: PluginContext,
  bundle: Bundle,
  output: Output,
  hostName?: string,
): void {
  if (warned.has(output.settings) || (!hostName && assetsOf(bundle, /\.html?$/i).length > 0)) return
  const warning = warningOf(
    output,
    hostName ? `${hostName} writes the links itself` : 'This build has no HTML page',
  )
  if (!warning) return
  warned.add(output.settings)
  context.warn(warning)
}
