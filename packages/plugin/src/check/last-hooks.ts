import { dirname, resolve } from 'node:path'
import type { Bundle, Reporter } from '../bundle.ts'
import { fail, warnAll } from '../log/diagnostics.ts'
import type { Output } from '../output.ts'
import { checkDelivery } from './delivery.ts'
import { filesInBundle, filesOnDisk, type FinishedFiles } from './finished-files.ts'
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

/**
 * A plugin that checks each output at the last moments that a bundler has: in memory if nothing is written,
 * and otherwise on disk, once after `writeBundle` and again after `closeBundle`, which not every caller runs.
 * Frameworks move a server's files at will, so those are checked in memory. It must be the last of all plugins.
 */
export function deliveryCheck({ outputOf, serving, isWatching }: CheckSetup): CheckPlugin {
  const given = new Set<string>()
  let atClose: ((context: Reporter) => Promise<void>)[] = []

  async function check(
    context: Reporter,
    files: FinishedFiles,
    output: Output,
    bundled: Bundled,
  ): Promise<void> {
    try {
      for (const warning of await checkDelivery(files, output, bundled)) {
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
          await check(this, filesInBundle(bundle), output, describe(bundle))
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
        const checkFolder = (context: Reporter): Promise<void> =>
          check(context, filesOnDisk(folder, bundled.types.keys(), output.startTime), output, bundled)
        await checkFolder(this)
        if (!isWatching) atClose.push(checkFolder)
      },
    },
    closeBundle: {
      order: 'post',
      sequential: true,
      async handler() {
        for (const checkFolder of atClose.splice(0)) await checkFolder(this)
      },
    },
  }
}
