// A framework that runs `build()` itself reads the files in its result. No hook is given that result, but the bundler
// makes it from the bundle as the last `writeBundle` leaves it, when the files are on disk and every plugin has read them.
// Rolldown gives each hook its own view of the bundle, so no plugin sees what is set there. Rollup has one bundle for all
// hooks, so there the real assets are back in it before any `closeBundle` runs.
//
// Holds for: Vite 5.4 to 8.4.
// Source: https://github.com/rollup/rollup/blob/master/src/rollup/rollup.ts (handleGenerateWrite)
// Test: stand-ins.test.ts

import type { Bundle, OutputOptions, PluginContext } from './bundle.ts'

/** Text to show a framework in place of an asset's own, by the asset's file name. */
export type StandIns = Map<string, string>

export function copyWithStandIns(bundle: Bundle, standIns: StandIns): Bundle {
  const copy = { ...bundle }
  for (const [fileName, source] of standIns) {
    const asset = bundle[fileName]
    if (asset?.type === 'asset') copy[fileName] = { ...asset, source }
  }
  return copy
}

/** The plugins to put first and last of all, so that the result of `build()` has the stand-ins. */
export function resultPlugins(standInsOf: (options: OutputOptions) => StandIns): {
  first: object
  last: object
} {
  const realFiles = new Map<Bundle, Bundle>()

  function putStandIns(this: PluginContext, options: OutputOptions, bundle: Bundle): void {
    const standIns = standInsOf(options)
    if (!this.meta.rolldownVersion) {
      realFiles.set(bundle, { ...bundle })
      Object.assign(bundle, copyWithStandIns(bundle, standIns))
      return
    }
    for (const [fileName, source] of standIns) {
      const asset = bundle[fileName]
      if (asset?.type === 'asset') asset.source = source
    }
  }

  function putRealFilesBack(): void {
    for (const [bundle, files] of realFiles) Object.assign(bundle, files)
    realFiles.clear()
  }

  return {
    first: { name: 'css-splitter:real-files', closeBundle: { order: 'pre', handler: putRealFilesBack } },
    last: {
      name: 'css-splitter:stand-ins',
      writeBundle: { order: 'post', sequential: true, handler: putStandIns },
    },
  }
}
