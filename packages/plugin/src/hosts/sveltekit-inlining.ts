// SvelteKit inlines each CSS file that is under `inlineStyleThreshold`, ahead of all links. An entry stylesheet's imports
// would not resolve there, and a small part would move ahead of the others. So SvelteKit is shown stand-ins for those
// files, which lead it to decide as it would for the whole stylesheet. The files themselves stay as they are.

import { getOrInsert } from '@css-splitter/core/collections'
import type { ResolvedConfig } from 'vite'
import { copyWithStandIns, type StandIns } from '../bundler/build-result.ts'
import type { Bundle, OutputOptions } from '../bundler/bundle.ts'
import { findPlugin, handlerOf, withHandler } from '../bundler/plugin-list.ts'
import { type OpenOutput, type Output, splitSheetsOf } from '../records/output.ts'
import { namesOf, type Sheet } from '../records/sheet.ts'
import { importedNamesOf, textToInline } from './inlining.ts'

/** Each instance of the plugin has its own record of an output. */
const outputsByOptions = new WeakMap<OutputOptions, Output[]>()

const isInlined = (sheet: Sheet, threshold: number): boolean =>
  textToInline(sheet.fileName, sheet).length < threshold

export function standInsOf(output: Output, threshold: number): StandIns {
  const standIns: StandIns = new Map()
  for (const sheet of splitSheetsOf(output)) {
    const inlinesSheet = isInlined(sheet, threshold)
    for (const fileName of importedNamesOf(sheet)) {
      const { code } = output.written.get(fileName)!
      standIns.set(fileName, inlinesSheet ? textToInline(fileName, sheet) : code.padEnd(threshold))
    }
  }
  return standIns
}

export function noteOutput(output: Output): void {
  getOrInsert(outputsByOptions, output.options, () => []).push(output)
}

/** SvelteKit reads most bundles in the result of `build()`. This is for those that it reads in its own hooks. */
export function showStandInsToHooks(config: ResolvedConfig, threshold: number): void {
  const plugin = findPlugin(config, 'vite-plugin-sveltekit-compile')
  if (!plugin) return
  const [generateBundle, writeBundle] = [handlerOf(plugin.generateBundle), handlerOf(plugin.writeBundle)]

  function copyToShow<Given extends Bundle>(options: OutputOptions, bundle: Given): Given {
    const outputs = outputsByOptions.get(options) ?? []
    const standIns = new Map(outputs.flatMap((output) => [...standInsOf(output, threshold)]))
    return copyWithStandIns(bundle, standIns) as Given
  }

  // Version 3 takes each bundle here in watch mode, where a build has no result.
  if (generateBundle) {
    plugin.generateBundle = withHandler(plugin.generateBundle, function (options, bundle, isWrite) {
      const shown = this.meta.watchMode ? copyToShow(options, bundle) : bundle
      return generateBundle.call(this, options, shown, isWrite)
    })
  }
  // Version 2 takes the server's bundle here.
  if (writeBundle) {
    plugin.writeBundle = withHandler(plugin.writeBundle, function (options, bundle) {
      return writeBundle.call(this, options, copyToShow(options, bundle))
    })
  }
}

export function warnOfInlinedSheets({ context, output }: OpenOutput, threshold: number): void {
  const inlined = splitSheetsOf(output).filter(
    (sheet) => importedNamesOf(sheet).length > 0 && isInlined(sheet, threshold),
  )
  if (inlined.length === 0) return
  const message = `SvelteKit inlines ${namesOf(inlined).join(' and ')} unsplit in the pages that it renders. Lower inlineStyleThreshold.`
  context.warn({ message, pluginCode: 'stepped-aside' })
}
