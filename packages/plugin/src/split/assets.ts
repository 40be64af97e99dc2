import { type Asset, assetsOf, textOf } from '../bundle.ts'
import { fail } from '../log/diagnostics.ts'
import { stemOfAsset } from '../name/stem.ts'
import type { OpenOutput } from '../output.ts'
import { findAssetMap } from './maps.ts'
import { splitAsset, withoutMarker } from './sheet.ts'
import { withEntryName, writeSheet } from './write.ts'

function splitOne(open: OpenOutput, asset: Asset): void {
  const { context, bundle, output, log } = open
  const { settings, hashes } = output
  const { fileName } = asset
  const css = withoutMarker(asset.source)
  const map = findAssetMap(css, { ...settings.core, fileName }, bundle)
  // A map in another asset could not be seen when the sheet was named.
  const early = map?.asset ? undefined : hashes.resultOf(css, fileName)
  const stem = stemOfAsset(asset, bundle, hashes.rules.sanitize)
  const split = early ?? splitAsset({ css, fileName, stem, map }, settings, hashes.rules)
  const result = withEntryName(split, fileName)
  output.handled.set(fileName, textOf(css))
  if (!result.untouched) writeSheet(open, result, map?.asset)
  if (result.depth > 0) output.wholeOf.set(fileName, split.whole)
  log.add(context, fileName, result)
}

/** Splits the CSS assets that have appeared in the bundle since the last call. */
export function splitAssets(open: OpenOutput): void {
  const { context, bundle, output } = open
  const assets = assetsOf(bundle, /\.css$/i).sort((one, other) => (one.fileName < other.fileName ? -1 : 1))
  for (const asset of assets) {
    if (output.handled.has(asset.fileName) || !output.settings.accepts(asset.fileName)) continue
    try {
      splitOne(open, asset)
    } catch (error) {
      fail(context, error, asset.fileName)
    }
  }
}
