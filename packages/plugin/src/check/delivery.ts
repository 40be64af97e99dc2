// When the delivery check runs. Other plugins may change files after any hook that a plugin can ask for, so its
// hooks are added once more, in a plugin that follows all the others.

import type { FileSet } from '@css-splitter/site/check'
import type { Bundle, Log, OutputOptions, Reporter } from '../bundle.ts'
import type { PluginSettings } from '../options.ts'
import { findProblems, type FinishedOutput, type Problems } from './findings.ts'

const MOST_ERRORS = 10

interface LastHook<Args extends unknown[]> {
  order: 'post'
  handler(this: Reporter, ...args: Args): void | Promise<void>
}

interface CheckHooks {
  generateBundle: LastHook<[options: OutputOptions, bundle: Bundle]>
  writeBundle: LastHook<[options: OutputOptions]> & { sequential: true }
  closeBundle: LastHook<[]> & { sequential: true }
}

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
  if (deliveryCheck === 'warn') return context.warn({ ...errors[0], message })
  context.error({
    ...errors[0],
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
  #unchecked: WrittenOutput[] = []
  #written: WrittenOutput[] = []
  readonly #told = new Set<string>()

  /** For a plugin that may not be the last. They act only where the last plugin could not be added. */
  readonly ownHooks = this.#hooks((options) => !this.#hasLastPlugin.has(options))

  add(options: OutputOptions, finished: FinishedOutput): void {
    this.#finished.set(options, finished)
  }

  /** An output of an earlier run that failed is never written, and must not be waited for. */
  startBuild(): void {
    this.#beingWritten.clear()
  }

  /** Before a rebuild, and after a failure. */
  reset(): void {
    this.#told.clear()
    this.#unchecked = []
    this.#written = []
  }

  /** The result of an `options` hook: the same options, with the check as the last plugin. */
  appendTo<Options extends { plugins?: unknown }>(options: Options): Options {
    const renderStart = (output: OutputOptions): void => void this.#hasLastPlugin.add(output)
    const last = { name: 'css-splitter', renderStart, ...this.#hooks(() => true) }
    return { ...options, plugins: [options.plugins, last].flat() }
  }

  #hooks(isInCharge: (options: OutputOptions) => boolean): CheckHooks {
    let isUsed = false
    const afterBundle = (context: Reporter, options: OutputOptions, bundle: Bundle): void => {
      isUsed = isInCharge(options)
      if (isUsed) this.#afterBundle(context, options, bundle)
    }
    const afterWrite = async (context: Reporter, options: OutputOptions): Promise<void> => {
      if (isInCharge(options)) await this.#afterWrite(context, options)
    }
    const afterClose = (context: Reporter): void => {
      if (isUsed) this.#afterClose(context)
    }
    return {
      generateBundle: {
        order: 'post',
        handler(options, bundle) {
          afterBundle(this, options, bundle)
        },
      },
      writeBundle: {
        order: 'post',
        sequential: true,
        handler(options) {
          return afterWrite(this, options)
        },
      },
      closeBundle: {
        order: 'post',
        sequential: true,
        handler() {
          afterClose(this)
        },
      },
    }
  }

  #afterBundle(context: Reporter, options: OutputOptions, bundle: Bundle): void {
    const finished = this.#finished.get(options)
    if (!finished) {
      const message =
        'The delivery check did not run, as it could not find its output. Run "css-splitter check" on the built site.'
      return context.warn({ message, pluginCode: 'unchecked-delivery' })
    }
    if (finished.output.settings.deliveryCheck === 'off') return
    const files = filesInBundle(bundle)
    const bundled = new Set(files.names)
    if (!finished.output.folder || finished.mayDiscardCss) {
      return this.#report(context, finished, findProblems(finished, { files, starts: [...bundled], bundled }))
    }
    this.#toWrite.set(options, { ...finished, bundled })
    this.#beingWritten.add(options)
  }

  async #afterWrite(context: Reporter, options: OutputOptions): Promise<void> {
    const written = this.#toWrite.get(options)
    if (!written) return
    // Lets a write that another hook has queued, and not waited for, go first.
    await new Promise(setImmediate)
    this.#toWrite.delete(options)
    this.#beingWritten.delete(options)
    this.#unchecked.push(written)
    this.#written = [...this.#written.filter((earlier) => !isOverwritten(earlier, written)), written]
    if (this.#beingWritten.size === 0) this.#checkOnDisk(context, this.#unchecked.splice(0))
  }

  #afterClose(context: Reporter): void {
    // In watch mode, an error in `closeBundle` crashes the process.
    const outputs = this.#written.splice(0).filter(({ isWatching }) => !isWatching)
    this.#unchecked = []
    this.#checkOnDisk(context, outputs)
    this.#told.clear()
  }

  #checkOnDisk(context: Reporter, outputs: WrittenOutput[]): void {
    for (const written of outputs) {
      const { bundled, output } = written
      this.#report(context, written, findProblems(written, { ...output.folder!.read([...bundled]), bundled }))
    }
  }

  #report(context: Reporter, { output }: FinishedOutput, { errors, warnings }: Problems): void {
    const isNew = ({ message }: Log): boolean => !this.#told.has(message) && Boolean(this.#told.add(message))
    for (const warning of warnings.filter(isNew)) context.warn(warning)
    const fails = errors.length > 0 && output.settings.deliveryCheck !== 'warn'
    if (fails) this.reset()
    reportBroken(context, output.settings, fails ? errors : errors.filter(isNew))
  }
}

/** Whether a later output has put other parts behind one of an earlier output's entries. */
function isOverwritten({ output }: WrittenOutput, { output: later }: WrittenOutput): boolean {
  const isReplaced = (entry: string): boolean => later.sheets.has(entry)
  return output.folder!.path === later.folder!.path && [...output.parts.keys()].some(isReplaced)
}
