// Warnings logged after linking: of options that had no effect, and of what stayed unsplit.

import { formatCount } from '@css-splitter/core/diagnostics'
import { folderOf, linkMediaOf, noMediaRun, whyNoCutPays } from '@css-splitter/core/splitting'
import { STYLESHEET } from '@css-splitter/site/links'
import { type Asset, assetsOf } from '../../bundler/bundle.ts'
import { STYLE_MODULE } from '../../bundler/chunk-graph.ts'
import { globOf, hasHashPlaceholder } from '../../bundler/name-patterns.ts'
import { logOf, warnOnce } from '../../messages.ts'
import { splitsOnlyForMedia } from '../../options/settings.ts'
import { type BuildLog, noteUnsplit } from '../../records/log.ts'
import { type OpenOutput, splitSheetsOf } from '../../records/output.ts'
import { hasParts, type Sheet } from '../../records/sheet.ts'
import type { OutputSummary } from '../../records/summary.ts'
import { warnOfConstructedSheets } from '../check/entry-uses.ts'
import { warnOfOtherNames } from '../check/unsplit.ts'

const MOST_SMALL_SHEETS = 3

/** `serverOutputs` count too, as a framework may publish their stylesheets with this output's. */
function warnOfUnusedMedia(open: OpenOutput, cause: string, serverOutputs: OutputSummary[]): boolean {
  const { context, output } = open
  const { settings, rules, pages, sheets } = output
  const hasSheets = sheets.size > 0 || serverOutputs.some(({ namePatterns }) => namePatterns.size > 0)
  const hasMediaLinks = [...pages.values()].includes(true)
  if (settings.core.media === Infinity || rules.load !== 'link' || hasMediaLinks || !hasSheets) return false
  const isUnsplit = splitsOnlyForMedia(settings) && splitSheetsOf(output).length === 0
  const hasRuns = [...sheets.values()].some(({ split }) => split?.parts.some(linkMediaOf))
  if (!hasRuns && !serverOutputs.some(({ hasMediaRuns }) => hasMediaRuns)) {
    const result = isUnsplit ? 'nothing is split' : 'no link gets a media attribute'
    warnOnce(context, output.warned, logOf(noMediaRun(settings.core.media, result)), 'media')
    return true
  }
  const result = isUnsplit
    ? 'Parts would gain nothing, so nothing is split.'
    : 'The styles are right, but every part blocks rendering. Remove the media option.'
  const order =
    pages.size > 0 ? '' : " If a plugin takes Vite's pages out of the build, list cssSplitter() before it."
  const message = `${cause}, so no link gets a media attribute. ${result}${order}`
  warnOnce(context, output.warned, { message, pluginCode: 'media-unused' }, 'media')
  return true
}

function noteUnsplitSheets(
  { bundle, output }: OpenOutput,
  log: BuildLog,
  serverOutputs: OutputSummary[],
): void {
  const { core } = output.settings
  const sheets = [...output.sheets.values()]
  const reasonOf = ({ delivery, split }: Sheet): string | undefined =>
    delivery.state === 'whole' ? delivery.reason : split && whyNoCutPays(split, core)
  for (const sheet of sheets.filter(reasonOf)) noteUnsplit(log, sheet.fileName, reasonOf(sheet)!)

  // Small stylesheets are not worth a line each, unless the log would say nothing at all.
  const hasOthers = serverOutputs.some(({ splits, reasons }) => splits.length + reasons.size > 0)
  const isSilent = !hasOthers && !sheets.some((sheet) => hasParts(sheet) || reasonOf(sheet))
  const named = core.boundaries === 'weighed' && isSilent ? sheets.slice(0, MOST_SMALL_SHEETS) : []
  for (const [index, { fileName }] of named.entries()) {
    const others = index === MOST_SMALL_SHEETS - 1 ? sheets.length - named.length : 0
    const more = others > 0 ? `. So are ${formatCount(others)} more` : ''
    noteUnsplit(log, fileName, `it is too small to be worth splitting${more}`)
  }
  for (const [fileName, reason] of serverOutputs.flatMap(({ reasons }) => [...reasons])) {
    if (bundle[fileName] && !output.sheets.has(fileName)) noteUnsplit(log, fileName, reason)
  }
}

function warnOfUnmatchedPatterns({ context, bundle, output }: OpenOutput): void {
  const { unmatched } = output.settings.filter
  const isOriginal = ({ fileName }: Asset): boolean =>
    output.sheets.has(fileName) || !output.written.has(fileName)
  const example = unmatched.length > 0 && assetsOf(bundle, STYLESHEET).find(isOriginal)?.fileName
  if (!example) return
  const sheet = output.sheets.get(example)
  const glob = sheet?.split ? globOf(sheet.namePattern) : example.replace(/(?<=[-.])[\w-]{8}(?=\.css$)/, '*')
  for (const option of unmatched) {
    const message = `${option} matches no stylesheet. Patterns are matched against output file names, whose hashes change. Write * for the hash, as in '${glob}'.`
    warnOnce(context, output.warned, { message, pluginCode: 'unmatched-pattern' })
  }
}

/** Parts stay beside their stylesheet, for relative `url()`s to work. */
function warnOfHashedFolder({ context, output }: OpenOutput): void {
  const isForCaching = output.settings.core.boundaries !== 'fill'
  const sheet =
    isForCaching && splitSheetsOf(output).find(({ namePattern }) => hasHashPlaceholder(folderOf(namePattern)))
  if (!sheet) return
  const message = `assetFileNames puts ${sheet.fileName} in a folder with its hash, so any edit moves all its parts, and returning visitors gain nothing. Put [hash] in the file's name alone, as in 'assets/[name]-[hash][extname]'.`
  warnOnce(context, output.warned, { message, pluginCode: 'hashed-folder' }, 'hashed-folder')
}

export function explainOutcome(open: OpenOutput, log: BuildLog): void {
  const { context, output } = open
  const { settings, linkWriter, disabledBecause, isPublished } = output.rules
  if (!isPublished) return
  if (disabledBecause) {
    const hasCss = [...context.getModuleIds()].some((id) => STYLE_MODULE.test(id))
    if (hasCss) warnOnce(context, output.warned, { message: disabledBecause, pluginCode: 'stepped-aside' })
    return
  }
  const serverOutputs = output.finished!.others.filter(({ isServer }) => isServer)
  const hasPages = output.pages.size > 0
  const ownCause = hasPages
    ? 'No page links the @media runs with a plain <link>'
    : 'This build has no HTML page'
  const cause = linkWriter && !hasPages ? `${linkWriter} writes the links itself` : ownCause

  if (settings.load === 'conditional' && splitSheetsOf(output).length > 0 && !hasPages) {
    const message = `${cause}, so load: 'conditional' has no effect, and every browser imports the parts. Set load to 'import' or 'link'.`
    warnOnce(context, output.warned, { message, pluginCode: 'conditional-unused' })
  }
  const isMediaUnused = warnOfUnusedMedia(open, cause, serverOutputs)
  if (!isMediaUnused || !splitsOnlyForMedia(settings)) noteUnsplitSheets(open, log, serverOutputs)
  warnOfHashedFolder(open)
  warnOfUnmatchedPatterns(open)
  warnOfOtherNames(open)
  warnOfConstructedSheets(open)
}
