// When the delivery check runs. Other plugins may change files after any hook that a plugin can ask for, so the check is
// a plugin of its own, after all the others. An output that is not written, or whose files a framework moves at will,
// is checked in memory. Others are checked on disk: once no output is still being written, and again after
// `closeBundle`, which not every caller runs.

import type { FileSet } from '@css-splitter/site/check'
import { STYLESHEET } from '@css-splitter/site/links'
import {
  type Bundle,
  type Content,
  contentOf,
  type OutputOptions,
  type PluginContext,
  type Reporter,
} from '../../bundler/bundle.ts'
import { warnOnce } from '../../messages.ts'
import { type Build, type DiskChecks, forgetChecks } from '../../records/build.ts'
import { type OpenOutput, type Output, splitSheetsOf } from '../../records/output.ts'
import { warnOfChangedScripts } from '../hash/kept-names.ts'
import { reportBroken } from './broken.ts'
import { findProblems } from './findings.ts'
import { type FilesToCheck, readFolderIfChanged } from './output-folder.ts'

function filesInBundle(bundle: Bundle): FileSet {
  const files = new Map(Object.values(bundle).map((file) => [file.fileName, file]))
  const read = (name: string): Content | undefined =>
    files.has(name) ? contentOf(files.get(name)!) : undefined
  return { names: [...files.keys()], read }
}

function hasCssToCheck(output: Output): boolean {
  const { bundled, others } = output.finished!
  const hasSplits = splitSheetsOf(output).length > 0 || others.some(({ splits }) => splits.length > 0)
  return hasSplits || [...bundled!].some((name) => STYLESHEET.test(name))
}

/** Whether a later output has put other parts behind one of an earlier output's entry stylesheets. */
function isOverwritten(earlier: Output, later: Output): boolean {
  const isReplaced = splitSheetsOf(earlier).some(({ fileName }) => later.sheets.has(fileName))
  return earlier.folder!.path === later.folder!.path && isReplaced
}

function check(context: Reporter, checks: DiskChecks, output: Output, files: FilesToCheck): void {
  const { errors, warnings } = findProblems(output, files)
  for (const warning of warnings) warnOnce(context, checks.reported, warning)
  // A build that has failed is not checked again when it closes.
  if (errors.length > 0 && output.settings.deliveryCheck !== 'warn') forgetChecks(checks)
  reportBroken(context, output.settings, errors, checks.reported)
}

function checkOnDisk(context: Reporter, checks: DiskChecks, outputs: Output[]): void {
  for (const output of outputs.filter(hasCssToCheck)) {
    const changed = readFolderIfChanged(output.folder!, [...output.finished!.bundled!])
    if (!changed) continue
    warnOfChangedScripts(context, output, changed.files)
    check(context, checks, output, changed)
  }
}

/** With `waitsForDisk`, the caller must call `checkAfterWrite` too. */
export function checkAfterBundle(
  { context, bundle, output }: OpenOutput,
  checks: DiskChecks,
  { waitsForDisk }: { waitsForDisk: boolean },
): void {
  const files = filesInBundle(bundle)
  warnOfChangedScripts(context, output, files)
  if (output.settings.deliveryCheck === 'off') return
  output.finished!.bundled = new Set(files.names)
  if (waitsForDisk && output.folder && output.rules.isPublished) checks.beingWritten.add(output)
  else check(context, checks, output, { files, starts: [...files.names] })
}

export async function checkAfterWrite(
  context: Reporter,
  checks: DiskChecks,
  output: Output | undefined,
): Promise<void> {
  if (!output || !checks.beingWritten.has(output)) return
  // Lets a write that another hook has queued, and not waited for, go first.
  await new Promise(setImmediate)
  checks.beingWritten.delete(output)
  checks.written = [...checks.written.filter((earlier) => !isOverwritten(earlier, output)), output]
  if (checks.beingWritten.size === 0) checkOnDisk(context, checks, checks.written)
}

/** The plugin to put last of all. */
export function checkPlugin({ outputs, diskChecks }: Pick<Build, 'outputs' | 'diskChecks'>): object {
  const last = { order: 'post', sequential: true }
  return {
    name: 'css-splitter:check',
    // An output of an earlier run that failed is never written, and must not be waited for.
    buildStart: () => diskChecks.beingWritten.clear(),
    renderStart(options: OutputOptions) {
      const output = outputs.get(options)
      if (output) output.hasLastPlugin = true
    },
    generateBundle: {
      ...last,
      handler(this: PluginContext, options: OutputOptions, bundle: Bundle) {
        const output = outputs.get(options)
        if (output?.finished)
          return checkAfterBundle({ context: this, bundle, output }, diskChecks, { waitsForDisk: true })
        const message =
          'The delivery check did not run, as it could not find its output. Run "css-splitter check" on the built site.'
        this.warn({ message, pluginCode: 'unchecked-delivery' })
      },
    },
    writeBundle: {
      ...last,
      handler(this: PluginContext, options: OutputOptions) {
        return checkAfterWrite(this, diskChecks, outputs.get(options))
      },
    },
    closeBundle: {
      ...last,
      handler(this: PluginContext) {
        // In watch mode, an error in `closeBundle` crashes the process.
        checkOnDisk(
          this,
          diskChecks,
          diskChecks.written.filter(({ finished }) => !finished!.isWatching),
        )
        forgetChecks(diskChecks)
      },
    },
  }
}
