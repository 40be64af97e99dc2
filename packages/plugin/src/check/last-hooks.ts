import { dirname, resolve } from 'node:path'
import type { Diagnostic } from '@css-splitter/core'
import type { Bundle, Reporter } from '../bundle.ts'
import { fail, warnAll } from '../log/diagnostics.ts'
import type { Output } from '../output.ts'
import { checkDelivery } from './delivery.ts'
import { filesInBundle } from './finished-files.ts'
import { filesOnDisk, untilSettled } from './output-folder.ts'
import type { Bundled, Serving } from './site.ts'

interface OutputOptions {
  dir?: string | undefined
  file?: string | undefined
  assetFileNames: unknown
}

interface LastHook<Args extends unknown[]> {
  order: 'post'
  handler(this: Reporter, ...args: Args): Promise<void>
}

export interface CheckPlugin {
  name: string
  generateBundle: LastHook<[options: OutputOptions, bundle: Bundle, isWrite: boolean]>
  writeBundle: LastHook<[options: OutputOptions, bundle: Bundle]> & { sequential: true }
  closeBundle: LastHook<[]> & { sequential: true }
}

interface CheckSetup {
  outputOf(options: OutputOptions): Output | undefined
  serving: Serving
  /** A watcher closes a bundle where an error would end the process. */
  isWatching: boolean
}

/** Another output or process may be half way through writing the folder, so a fault counts only if it stays. */
async function checkFolder(folder: string, output: Output, bundled: Bundled): Promise<Diagnostic[]> {
  const check = async (): Promise<Diagnostic[]> =>
    checkDelivery(filesOnDisk(folder, bundled.types.keys(), output.startTime), output, bundled)
  return check().catch(() => untilSettled(folder).then(check))
}

/**
 * A plugin that checks each output at the last moments that a bundler has: in memory if nothing is written,
 * and otherwise on disk, once after `writeBundle` and again after `closeBundle`, which not every caller runs.
 * Frameworks move a server's files at will, so those are checked in memory. It must be the last of all plugins.
 */
export function deliveryCheck({ outputOf, serving, isWatching }: CheckSetup): CheckPlugin {
  const given = new Set<string>()
  let atClose: (() => Promise<Diagnostic[]>)[] = []

  async function report(context: Reporter, check: Promise<Diagnostic[]>): Promise<void> {
    try {
      for (const warning of await check) {
        const key = warning.fileName + warning.message
        if (!given.has(key)) warnAll(context, [warning], warning.fileName)
        given.add(key)
      }
    } catch (error) {
      atClose = []
      fail(context, error)
    }
  }
  const describe = (bundle: Bundle): Bundled => ({
    serving,
    types: new Map(Object.values(bundle).map(({ fileName, type }) => [fileName, type])),
  })

  return {
    name: 'css-splitter',
    generateBundle: {
      order: 'post',
      async handler(options, bundle, isWrite) {
        const output = outputOf(options)
        if (output && (!isWrite || serving === 'maybe'))
          await report(this, checkDelivery(filesInBundle(bundle), output, describe(bundle)))
      },
    },
    writeBundle: {
      order: 'post',
      sequential: true,
      async handler(options, bundle) {
        const output = outputOf(options)
        if (!output || serving === 'maybe') return
        const folder = resolve(options.dir ?? dirname(options.file ?? ''))
        const bundled = describe(bundle)
        const check = (): Promise<Diagnostic[]> => checkFolder(folder, output, bundled)
        await report(this, check())
        if (!isWatching) atClose.push(check)
      },
    },
    closeBundle: {
      order: 'post',
      sequential: true,
      async handler() {
        for (const check of atClose.splice(0)) await report(this, check())
      },
    },
  }
}
