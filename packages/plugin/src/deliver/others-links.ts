import { assetsOf, type Log } from '../bundle.ts'
import type { OpenOutput, Output } from '../output.ts'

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
export function warnOfOthersLinks({ context, bundle, output, log }: OpenOutput, hostName?: string): void {
  if (!hostName && assetsOf(bundle, /\.html?$/i).length > 0) return
  const cause = hostName ? `${hostName} writes the links itself` : 'This build has no HTML page'
  const warning = warningOf(output, cause)
  if (warning) log.warnOnce(context, warning)
}
