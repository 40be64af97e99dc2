// Hands a finished output to the delivery check of the site package, and words what that finds for a bundler's log.

import { groupBy } from '@css-splitter/core/collections'
import { checkDelivery, type FileSet, type Finding, type Split } from '@css-splitter/site/check'
import { type Base, isRemote, STYLESHEET } from '@css-splitter/site/links'
import { type Log, textOf } from '../../bundler/bundle.ts'
import { digest } from '../../digest.ts'
import { logOf } from '../../messages.ts'
import type { Output } from '../../records/output.ts'
import { type OutputSummary, splitOf } from '../../records/summary.ts'
import type { KeptNames } from '../hash/kept-names.ts'
import type { BuildLog } from '../log/build-log.ts'
import { brokenDelivery, findLostEdits } from './lost-edits.ts'
import { excessOf } from './unsplit.ts'

/** An output whose stylesheets are all split and linked. */
export interface FinishedOutput {
  output: Output
  base: Base
  /** The project's other outputs, whose entries may have been copied into this one. */
  others: OutputSummary[]
  /** Whether it is a server build whose CSS a framework may move or discard. */
  mayDiscardCss?: boolean
  isWatching: boolean
  kept?: KeptNames | undefined
  log: BuildLog
}

export interface FinishedFiles {
  files: FileSet
  /** Those to judge. */
  starts: string[]
  /** The names in the bundle after the last `generateBundle`. */
  bundled: ReadonlySet<string>
}

export interface Problems {
  errors: Log[]
  warnings: Log[]
}

function textIn(files: FileSet, names: Set<string>, name: string): string | undefined {
  const content = names.has(name) ? files.read(name) : undefined
  return content === undefined ? undefined : textOf(content)
}

/** The output's own splits, and those of the others, which are published with it only if their entry was copied. */
function splitsToCheck({ output, base, others, mayDiscardCss }: FinishedOutput, files: FileSet): Split[] {
  const names = new Set(files.names)
  const isOnCdn = isRemote(base.url ?? '') || Boolean(base.custom)
  const own = output.splitSheets.map(splitOf).map((split) => {
    const all = [split.sheet, ...split.parts]
    const left = all.filter(({ fileName }) => names.has(fileName)).length
    const isElsewhere = mayDiscardCss ? left < all.length : isOnCdn && left === 0
    // Whoever asks for links and deletes the entry means to link the parts.
    const isLinked = split.isLinked || (output.settings.load === 'link' && !names.has(split.sheet.fileName))
    return { ...split, isElsewhere, isLinked }
  })
  const foreign = others.flatMap(({ splits, digests }) => {
    // A summary has no rules. A file that is as it was written has them.
    const withText = (file: Split['sheet']): Split['sheet'] => {
      const text = textIn(files, names, file.fileName)
      return text !== undefined && digest(text) === digests.get(file.fileName)
        ? { ...file, code: text }
        : file
    }
    return splits
      .filter(({ sheet }) => !output.sheets.has(sheet.fileName))
      .map((split) => {
        const sheet = withText(split.sheet)
        const isCopied = !mayDiscardCss && sheet !== split.sheet
        return isCopied
          ? { ...split, sheet, parts: split.parts.map(withText) }
          : { ...split, isElsewhere: true }
      })
  })
  return [...own, ...foreign]
}

/** A plugin that deletes one split stylesheet from the bundle, and not the others, has not merely moved the CSS. */
function isError({ verdict, code, sheet }: Finding, output: Output, bundled: ReadonlySet<string>): boolean {
  const isSingledOut = (): boolean =>
    !bundled.has(sheet) && output.splitSheets.some(({ fileName }) => bundled.has(fileName))
  return verdict === 'broken' || (verdict === 'suspect' && code === 'missing-sheet' && isSingledOut())
}

/** Stylesheets that a later plugin added or changed, so that they could not be split. */
function lateOversized({ output, others }: FinishedOutput, { files, bundled }: FinishedFiles): Log[] {
  const { settings, written, sheets } = output
  const names = new Set(files.names)
  // With `fallback: 'whole'`, only the parts are.
  const isMeantToFit = (name: string): boolean =>
    settings.keepsWhole
      ? Boolean(written.get(name)) && !sheets.has(name)
      : Boolean(written.get(name)) || settings.filter.accepts(name)
  const isAsLeft = (name: string, css: string): boolean =>
    css === sheets.get(name)?.split?.own.code ||
    css === written.get(name)?.code ||
    others.some(({ digests }) => digests.has(name) && digests.get(name) === digest(css))
  return [...bundled].flatMap((name) => {
    const css = STYLESHEET.test(name) && isMeantToFit(name) ? textIn(files, names, name) : undefined
    const excess = css && !isAsLeft(name, css) && excessOf(css, settings.core, written.get(name)?.size)
    const message = `${name}: This stylesheet has ${excess}, but was added or changed after the split. Make the plugin that does so run before css-splitter.`
    return excess ? { message, pluginCode: 'late-oversized' } : []
  })
}

export function findProblems(finished: FinishedOutput, finishedFiles: FinishedFiles): Problems {
  const { output, base } = finished
  const { core, isForIe, reportName } = output.settings
  const allowsOversized = core.oversized === 'warn'
  const limits = {
    allowsOversized,
    excessOf: (css: string, size?: Split['sheet']['size']) => excessOf(css, core, size),
  }
  // Browsers load nothing by a server's manifest, which may list files just to have them discarded.
  const isJudged = (name: string): boolean =>
    name !== reportName && !(finished.mayDiscardCss && name.endsWith('.json'))
  const findings = checkDelivery({
    files: finishedFiles.files,
    starts: finishedFiles.starts.filter(isJudged),
    splits: splitsToCheck(finished, finishedFiles.files),
    base,
    limits: isForIe || !allowsOversized ? limits : undefined,
  })

  // A fault shows on every page that has the stylesheet, and is reported once.
  const groups = groupBy(findings, ({ sheet, code, verdict }) => [sheet, code, verdict].join())
  const problems: Problems = { errors: [], warnings: [] }
  for (const finding of [...groups.values()].map(([first]) => first!)) {
    const { sheet, code, message } = finding
    if (!isError(finding, output, finishedFiles.bundled)) {
      problems.warnings.push(logOf({ code, message: `${sheet}: ${message}` }))
      continue
    }
    const paths = [output.sheets.get(sheet)?.path, ...finished.others.map((other) => other.paths.get(sheet))]
    problems.errors.push(brokenDelivery({ fileName: sheet, path: paths.find(Boolean) ?? sheet }, message))
  }
  const names = new Set(finishedFiles.files.names)
  for (const log of finished.mayDiscardCss
    ? []
    : findLostEdits(output, (name) => textIn(finishedFiles.files, names, name)))
    (log.pluginCode === 'broken-delivery' ? problems.errors : problems.warnings).push(log)
  if (problems.errors.length === 0) problems.warnings.push(...lateOversized(finished, finishedFiles))
  return problems
}
