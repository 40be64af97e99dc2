// What is said once an output's links are all in place: of options that had no effect, and of what stayed unsplit.

import { quantity } from '@css-splitter/core/diagnostics'
import { linkMediaOf, noMediaRun } from '@css-splitter/core/splitting'
import { type Asset, assetsOf, STYLESHEET } from '../bundle.ts'
import { isForMediaAlone } from '../link/load.ts'
import type { OpenOutput, Output } from '../output.ts'

/** Warnings that concern only the parts. */
const ABOUT_PARTS = /^(oversized|selector-list-cut|deep-imports)$/

const hasMediaRuns = ({ sheets }: Output): boolean =>
  [...sheets.values()].some(({ split }) => split?.result.parts.some(linkMediaOf))

/** Logs the stylesheets whose parts waited for a link, now that it is known which got one. */
export function logWholeSheets({ context, output, log }: OpenOutput): void {
  for (const [name, { split }] of output.settings.keepsWhole ? output.sheets : []) {
    if (!split?.result.depth) continue
    const { result, wholeCopy } = split
    const warnings = result.warnings.filter(({ code }) => !ABOUT_PARTS.test(code))
    const unsplit = { ...result, depth: 0, warnings, describe: () => wholeCopy().describe() }
    log.add(context, name, output.parts.has(name) ? result : unsplit)
  }
}

/** `serverOutputs` count too, as a framework may publish their stylesheets with this output's. */
function warnOfUnusedMedia(open: OpenOutput, cause: string, serverOutputs: Output[]): boolean {
  const { context, output, log } = open
  const { settings } = output
  const outputs = [output, ...serverOutputs]
  const hasSheets = outputs.some(({ sheets }) => sheets.size > 0)
  if (settings.core.media === Infinity || output.load !== 'link' || output.hasMediaLinks || !hasSheets)
    return false
  const isUnsplit = isForMediaAlone(settings) && output.parts.size === 0
  if (!outputs.some(hasMediaRuns)) {
    const { message, code } = noMediaRun(
      settings.core.media,
      isUnsplit ? 'nothing is split' : 'no link gets a media attribute',
    )
    log.warnOnce(context, { message, pluginCode: code }, 'media')
    return true
  }
  const result = isUnsplit
    ? 'Parts would gain nothing, so nothing is split.'
    : 'The styles are right, but every part blocks rendering. Remove the media option.'
  const order = output.hasPages
    ? ''
    : " If a plugin takes Vite's pages out of the build, list cssSplitter() before it."
  const message = `${cause}, so no link gets a media attribute. ${result}${order}`
  log.warnOnce(context, { message, pluginCode: 'media-unused' }, 'media')
  return true
}

function noteUnsplitSheets({ bundle, output, log }: OpenOutput, serverOutputs: Output[]): void {
  const linesFor = (owner: Output): string[] =>
    [...owner.sheets.keys()]
      .filter((name) => owner.partsOf(name) && !owner.parts.has(name))
      .filter((name) => owner === output || (bundle[name] && !output.sheets.has(name)))
      .map((name) => `\n  ${name}: ${owner.loadedByName.get(name) ?? 'the build writes no link to it'}`)
  const lines = [...new Set([output, ...serverOutputs].flatMap(linesFor))]
  if (lines.length > 0)
    log.note(`css-splitter left ${quantity(lines.length, 'stylesheet')} unsplit:${lines.join('')}`)
}

function warnOfUnmatchedPatterns({ context, bundle, output, log }: OpenOutput): void {
  const { unmatched } = output.settings.filter
  const isOriginal = ({ fileName }: Asset): boolean =>
    output.sheets.has(fileName) || !output.written.has(fileName)
  const example = unmatched.length > 0 && assetsOf(bundle, STYLESHEET).find(isOriginal)?.fileName
  if (!example) return
  const glob = output.sheets.get(example)?.split?.glob ?? example.replace(/(?<=[-.])[\w-]{8}(?=\.css$)/, '*')
  for (const option of unmatched) {
    const message = `${option} matches no stylesheet. Patterns are matched against output file names, whose hashes change. Write * for the hash, as in '${glob}'.`
    log.warnOnce(context, { message, pluginCode: 'unmatched-pattern' })
  }
}

/** `linkWriter` names the framework that writes the links itself, if one does. */
export function explainOutcome(open: OpenOutput, linkWriter?: string, serverOutputs: Output[] = []): void {
  const { context, output, log } = open
  const { settings, hasPages } = output
  const ownCause = hasPages
    ? 'No page links the @media runs with a plain <link>'
    : 'This build has no HTML page'
  const cause = linkWriter && !hasPages ? `${linkWriter} writes the links itself` : ownCause

  if (settings.load === 'conditional' && output.parts.size > 0 && !hasPages) {
    const message = `${cause}, so load: 'conditional' has no effect, and every browser imports the parts. Set load to 'import' or 'link'.`
    log.warnOnce(context, { message, pluginCode: 'conditional-unused' })
  }
  const isMediaUnused = warnOfUnusedMedia(open, cause, serverOutputs)
  const isExplained = (isMediaUnused && isForMediaAlone(settings)) || output.load !== 'link'
  if (!isExplained) noteUnsplitSheets(open, serverOutputs)

  warnOfUnmatchedPatterns(open)
}
