import type { Build } from '../build.ts'
import { type Asset, assetsOf, type Bundle, type PluginContext, textOf } from '../bundle.ts'
import { fail } from '../log/diagnostics.ts'
import { stemOfAsset } from '../name/stem.ts'
import type { Output } from '../output.ts'
import { findAssetMap } from './maps.ts'
import { splitAsset, type SplitAsset, withoutMarker } from './sheet.ts'
import { besideEntry, writeSheet } from './write.ts'

function splitOne(context: PluginContext, bundle: Bundle, output: Output, asset: Asset): SplitAsset {
  const { settings, hashes } = output
  const { fileName } = asset
  const css = withoutMarker(asset.source)
  const map = findAssetMap(css, { ...settings.core, fileName }, bundle)
  // A map in another asset could not be seen when the sheet was named.
  const early = map?.asset ? undefined : hashes.resultOf(css, fileName)
  const stem = stemOfAsset(asset, bundle, hashes.rules.sanitize)
  const result = early ?? splitAsset({ css, fileName, stem, map }, settings, hashes.rules)
  output.handled.set(fileName, textOf(css))
  if (!result.untouched) writeSheet(context, bundle, output, { entry: fileName, result, oldMap: map?.asset })
  if (result.depth > 0) output.wholeOf.set(fileName, result.whole)
  return result
}

/** Splits the CSS assets that have appeared in the bundle since the last call. */
export function splitAssets(context: PluginContext, bundle: Bundle, output: Output, build: Build): void {
  const assets = assetsOf(bundle, /\.css$/i).sort((one, other) => (one.fileName < other.fileName ? -1 : 1))
  for (const { fileName, source } of assets) {
    const worker = build.workerOutputs.get(fileName)
    if (worker && worker.handled.get(fileName) === textOf(source)) output.adopt(fileName, worker)
  }
  for (const asset of assets) {
    const { fileName } = asset
    if (output.handled.has(fileName) || !output.settings.accepts(fileName)) continue
    try {
      const result = splitOne(context, bundle, output, asset)
      build.log.add(context, fileName, result, besideEntry(fileName, result))
    } catch (error) {
      fail(context, error, fileName)
    }
  }
}
