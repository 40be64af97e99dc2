// Hands a finished output to the delivery check of the site package, and words what that finds for a bundler's log.

import { groupBy } from '@css-splitter/core/collections'
import { checkDelivery, type FileSet, type Finding, type Split } from '@css-splitter/site/check'
import { isRemote, STYLESHEET } from '@css-splitter/site/links'
import { type Log, textOf } from '../../bundler/bundle.ts'
import { digest } from '../../digest.ts'
import { logOf } from '../../messages.ts'
import { type Output, splitSheetsOf } from '../../records/output.ts'
import { brokenDelivery } from './broken.ts'
import { findLostEdits } from './lost-edits.ts'
import type { FilesToCheck } from './output-folder.ts'
import { splitToCheck } from './summarize.ts'
import { excessOf } from './unsplit.ts'

interface Problems {
  errors: Log[]
  warnings: Log[]
}

function textIn(files: FileSet, names: Set<string>, name: string): string | undefined {
  const content = names.has(name) ? files.read(name) : undefined
  return content === undefined ? undefined : textOf(content)
}

/** The output's own splits, and those of the others, which are published with it only if their entry was copied. */
function splitsToCheck(output: Output, files: FileSet): Split[] {
  const { base, others } = output.finished!
  const { isPublished } = output.rules
  const names = new Set(files.names)
  const isOnCdn = isRemote(base.url ?? '') || Boolean(base.custom)
  const own = splitSheetsOf(output)
    .map(splitToCheck)
    .map((split) => {
      const all = [split.sheet, ...split.parts]
      const left = all.filter(({ fileName }) => names.has(fileName)).length
      const isElsewhere = isPublished ? isOnCdn && left === 0 : left < all.length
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
        const isCopied = isPublished && sheet !== split.sheet
        return isCopied
          ? { ...split, sheet, parts: split.parts.map(withText) }
          : { ...split, isElsewhere: true }
      })
  })
  return [...own, ...foreign]
}

/** A plugin that deletes one split stylesheet from the bundle, and not the others, has not merely moved the CSS. */
function isError({ verdict, code, sheet }: Finding, output: Output): boolean {
  const bundled = output.finished!.bundled!
  const isSingledOut = (): boolean =>
    !bundled.has(sheet) && splitSheetsOf(output).some(({ fileName }) => bundled.has(fileName))
  return verdict === 'broken' || (verdict === 'suspect' && code === 'missing-sheet' && isSingledOut())
}

/** Stylesheets that a later plugin added or changed, so that they could not be split. */
function lateOversized(output: Output, files: FileSet): Log[] {
  const { others, bundled } = output.finished!
  const { settings, written, sheets } = output
  const names = new Set(files.names)
  // With `fallback: 'whole'`, only the parts are meant to fit the limits.
  const isMeantToFit = (name: string): boolean =>
    settings.fallback === 'whole'
      ? written.has(name) && !sheets.has(name)
      : written.has(name) || settings.filter.accepts(name)
  const isAsLeft = (name: string, css: string): boolean =>
    css === sheets.get(name)?.split?.own.code ||
    css === written.get(name)?.code ||
    others.some(({ digests }) => digests.has(name) && digests.get(name) === digest(css))
  return [...bundled!].flatMap((name) => {
    const css = STYLESHEET.test(name) && isMeantToFit(name) ? textIn(files, names, name) : undefined
    const excess = css && !isAsLeft(name, css) && excessOf(css, settings.core, written.get(name)?.size)
    const message = `${name}: This stylesheet has ${excess}, but was added or changed after the split. Make the plugin that does so run before css-splitter.`
    return excess ? { message, pluginCode: 'late-oversized' } : []
  })
}

export function findProblems(output: Output, { files, starts }: FilesToCheck): Problems {
  const { base, others } = output.finished!
  const { isPublished } = output.rules
  const { core, isForIe, reportName } = output.settings
  const allowsOversized = core.oversized === 'warn'
  const limits = {
    allowsOversized,
    excessOf: (css: string, size?: Split['sheet']['size']) => excessOf(css, core, size),
  }
  // Browsers load nothing by a server's manifest, which may list files just to have them discarded.
  const isJudged = (name: string): boolean => name !== reportName && (isPublished || !name.endsWith('.json'))
  const findings = checkDelivery({
    files,
    starts: starts.filter(isJudged),
    splits: splitsToCheck(output, files),
    base,
    limits: isForIe || !allowsOversized ? limits : undefined,
  })

  // A fault shows on every page that has the stylesheet, and is reported once.
  const groups = groupBy(findings, ({ sheet, code, verdict }) => [sheet, code, verdict].join())
  const problems: Problems = { errors: [], warnings: [] }
  for (const finding of [...groups.values()].map(([first]) => first!)) {
    const { sheet, code, message } = finding
    if (!isError(finding, output)) {
      problems.warnings.push(logOf({ code, message: `${sheet}: ${message}` }))
      continue
    }
    const patterns = [
      output.sheets.get(sheet)?.namePattern,
      ...others.map((other) => other.namePatterns.get(sheet)),
    ]
    problems.errors.push(
      brokenDelivery({ fileName: sheet, namePattern: patterns.find(Boolean) ?? sheet }, message),
    )
  }
  const names = new Set(files.names)
  for (const log of isPublished ? findLostEdits(output, (name) => textIn(files, names, name)) : [])
    (log.pluginCode === 'broken-delivery' ? problems.errors : problems.warnings).push(log)
  if (problems.errors.length === 0) problems.warnings.push(...lateOversized(output, files))
  return problems
}
