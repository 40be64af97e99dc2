// When the delivery check runs. Other plugins may change files after any hook that a plugin can ask for, so the
// check is added as a plugin of its own, after all the others.

import type { FileSet } from '@css-splitter/site/check'
import { STYLESHEET } from '@css-splitter/site/links'
import {
  type Bundle,
  type Log,
  type OutputOptions,
  type PluginContext,
  type Reporter,
  textOf,
} from '../../bundler/bundle.ts'
import type { PluginSettings } from '../../options/options.ts'
import { compareScripts, warningOfChangedScripts } from '../hash/kept-names.ts'
import { findProblems, type FinishedOutput, type Problems } from './findings.ts'

const MOST_ERRORS = 10

interface WrittenOutput extends FinishedOutput {
  bundled: ReadonlySet<string>
}

/** Fails the build, or only warns, as the `deliveryCheck` option says. */
export function reportBroken(context: Reporter, { deliveryCheck }: PluginSettings, errors: Log[]): void {
  if (errors.length === 0 || deliveryCheck === 'off') return
  const message = errors
    .slice(0, MOST_ERRORS)
    .map((error) => error.message)
    .join('\n')
  if (deliveryCheck === 'warn') return context.warn({ ...errors[0]!, message })
  context.error({
    ...errors[0]!,
    message: `${message}\nIf the site works, set deliveryCheck: 'warn' or 'off'.`,
  })
}

function filesInBundle(bundle: Bundle): FileSet {
  const files = new Map(Object.values(bundle).map((file) => [file.fileName, file]))
  const read = (name: string): string | Uint8Array | undefined => {
    const file = files.get(name)
    return file?.type === 'chunk' ? file.code : file?.source
  }
  return { names: [...files.keys()], read }
}

function warnOfChangedScripts(context: Reporter, { kept, log }: FinishedOutput, files: FileSet): void {
  if (!kept) return
  compareScripts(kept, (name) => {
    const content = files.read(name)
    return content && textOf(content)
  })
  const warning = warningOfChangedScripts(kept)
  if (warning) log.warnOnce(context, warning, 'untrusted-name')
}

function hasCssToCheck({ bundled, output, others }: WrittenOutput): boolean {
  const hasSplits = output.splitSheets.length > 0 || others.some(({ splits }) => splits.length > 0)
  return hasSplits || [...bundled].some((name) => STYLESHEET.test(name))
}

/** Whether a later output has put other parts behind one of an earlier output's entries. */
function isOverwritten({ output }: WrittenOutput, { output: later }: WrittenOutput): boolean {
  const isReplaced = output.splitSheets.some(({ fileName }) => later.sheets.has(fileName))
  return output.folder!.path === later.folder!.path && isReplaced
}

/**
 * Checks each output at the last moments that a bundler has. One that is not written, or whose files a framework
 * moves at will, is checked in memory. Others are checked on disk: once no output is still being written, and
 * again after `closeBundle`, which not every caller runs. Outputs are told apart by the bundler's options object.
 */
export class DeliveryCheck {
  readonly #finished = new WeakMap<OutputOptions, FinishedOutput>()
  readonly #hasLastPlugin = new WeakSet<OutputOptions>()
  readonly #toWrite = new WeakMap<OutputOptions, WrittenOutput>()
  readonly #beingWritten = new Set<OutputOptions>()
  #written: WrittenOutput[] = []
  readonly #reported = new Set<string>()

  add(options: OutputOptions, finished: FinishedOutput): void {
    this.#finished.set(options, finished)
  }

  /** An output of an earlier run that failed is never written, and must not be waited for. */
  startBuild(): void {
    this.#beingWritten.clear()
  }

  /** Before a rebuild, and after a failure. */
  reset(): void {
    this.#reported.clear()
    this.#written = []
  }

  /** The result of an `options` hook: the same options, with the check as the last plugin. */
  appendTo<Options extends { plugins?: unknown }>(options: Options): Options {
    const last = <Args extends unknown[]>(
      run: (context: PluginContext, ...args: Args) => unknown,
    ): object => ({
      order: 'post',
      sequential: true,
      handler(this: PluginContext, ...args: Args) {
        return run(this, ...args)
      },
    })
    const plugin = {
      name: 'css-splitter:check',
      renderStart: (output: OutputOptions) => void this.#hasLastPlugin.add(output),
      generateBundle: last((context, output: OutputOptions, bundle: Bundle) =>
        this.#afterBundle(context, output, bundle),
      ),
      writeBundle: last((context, output: OutputOptions) => this.afterWrite(context, output)),
      closeBundle: last((context) => this.#afterClose(context)),
    }
    return { ...options, plugins: [options.plugins, plugin].flat() }
  }

  /** False among Rollup's `output.plugins`, and where another plugin has replaced the list. */
  isAppended(options: OutputOptions): boolean {
    return this.#hasLastPlugin.has(options)
  }

  /** Stands in for the last plugin. With `checksDisk`, the caller must do so in `writeBundle` too. */
  checkUnlessAppended(
    context: PluginContext,
    options: OutputOptions,
    bundle: Bundle,
    { checksDisk = false } = {},
  ): void {
    if (!this.isAppended(options)) this.#afterBundle(context, options, bundle, checksDisk)
  }

  async afterWrite(context: Reporter, options: OutputOptions): Promise<void> {
    const written = this.#toWrite.get(options)
    if (!written) return
    // Lets a write that another hook has queued, and not waited for, go first.
    await new Promise(setImmediate)
    this.#toWrite.delete(options)
    this.#beingWritten.delete(options)
    this.#written = [...this.#written.filter((earlier) => !isOverwritten(earlier, written)), written]
    if (this.#beingWritten.size === 0) this.#checkOnDisk(context, this.#written)
  }

  #afterBundle(context: PluginContext, options: OutputOptions, bundle: Bundle, checksDisk = true): void {
    const finished = this.#finished.get(options)
    if (!finished) {
      const message =
        'The delivery check did not run, as it could not find its output. Run "css-splitter check" on the built site.'
      return context.warn({ message, pluginCode: 'unchecked-delivery' })
    }
    const files = filesInBundle(bundle)
    warnOfChangedScripts(context, finished, files)
    if (finished.output.settings.deliveryCheck === 'off') return
    const bundled = new Set(files.names)
    if (checksDisk && finished.output.folder && !finished.mayDiscardCss) {
      this.#toWrite.set(options, { ...finished, bundled })
      this.#beingWritten.add(options)
      return
    }
    this.#report(context, finished, findProblems(finished, { files, starts: [...bundled], bundled }))
  }

  #afterClose(context: Reporter): void {
    // In watch mode, an error in `closeBundle` crashes the process.
    this.#checkOnDisk(
      context,
      this.#written.filter(({ isWatching }) => !isWatching),
    )
    this.reset()
  }

  #checkOnDisk(context: Reporter, outputs: WrittenOutput[]): void {
    for (const written of outputs.filter(hasCssToCheck)) {
      const { bundled, output } = written
      const changed = output.folder!.readIfChanged([...bundled])
      if (!changed) continue
      warnOfChangedScripts(context, written, changed.files)
      this.#report(context, written, findProblems(written, { ...changed, bundled }))
    }
  }

  #report(context: Reporter, { output }: FinishedOutput, { errors, warnings }: Problems): void {
    const isNew = ({ message }: Log): boolean =>
      !this.#reported.has(message) && Boolean(this.#reported.add(message))
    for (const warning of warnings.filter(isNew)) context.warn(warning)
    const fails = errors.length > 0 && output.settings.deliveryCheck !== 'warn'
    if (fails) this.reset()
    reportBroken(context, output.settings, fails ? errors : errors.filter(isNew))
  }
}
