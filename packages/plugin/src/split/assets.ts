import type { Build } from '../build.ts'
import { assetsOf, type Bundle, type PluginContext, textOf } from '../bundle.ts'
import { fail } from '../log/diagnostics.ts'
import { stemOfAsset } from '../name/stem.ts'
import type { Output } from '../output.ts'
import { findOwnMap } from './maps.ts'
import { splitAsset, withoutMarker } from './sheet.ts'
import { besideEntry, writeSheet } from './write.ts'

/** Splits the CSS assets that have appeared in the bundle since the last call. */
export function splitAssets(context: PluginContext, bundle: Bundle, output: Output, build: Build): void {
  const { settings, hashes, handled } = output
  const assets = assetsOf(bundle, /\.css$/i)
  for (const { fileName, source } of assets) {
    const worker = build.workerOutputs.get(fileName)
    if (worker && worker.handled.get(fileName) === textOf(source)) output.adopt(fileName, worker)
  }
  const sheets = assets
    .filter(({ fileName }) => !handled.has(fileName) && settings.accepts(fileName))
    .map((asset) => ({ asset, fileName: asset.fileName, css: withoutMarker(asset.source) }))
    .map((sheet) => {
      const { css, fileName } = sheet
      try {
        return { ...sheet, map: findOwnMap(css, { ...settings.core, fileName }, bundle) }
      } catch (error) {
        return fail(context, error, fileName)
      }
    })
  // A map in another asset could not be seen when the sheet was named.
  hashes.keepOnly(sheets.filter(({ map }) => !map?.asset).map(({ css }) => css))

  for (const sheet of sheets) {
    const { asset, fileName, css, map } = sheet
    try {
      const naming = { stem: stemOfAsset(asset, bundle), takenNames: hashes.takenNames }
      const result = hashes.take(css) ?? splitAsset(sheet, settings, naming)
      handled.set(fileName, textOf(css))
      build.log.add(context, fileName, result, besideEntry(fileName, result))
      if (!result.untouched) writeSheet(context, bundle, output, { entry: fileName, result, map })
    } catch (error) {
      fail(context, error, fileName)
    }
  }
}
