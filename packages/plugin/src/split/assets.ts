import { stemOf } from '@css-splitter/core/splitting'
import { type Asset, assetsOf, type Bundle, chunksOf, givenName, textOf } from '../bundle.ts'
import { fail } from '../log/diagnostics.ts'
import type { OpenOutput } from '../output.ts'
import { findAssetMap } from './maps.ts'
import { splitAsset, withoutMarker } from './sheet.ts'
import { withEntryName, writeSheet } from './write.ts'

/** What `{fileName}` stands for. It must hold no hash of the whole sheet, or an edit would rename every part. */
function stemOfAsset(asset: Asset, bundle: Bundle, sanitize: (name: string) => string): string {
  const stem = stemOf(asset.fileName)
  // rollup-plugin-postcss names a sheet after its chunk's file.
  const chunk = chunksOf(bundle).find(({ fileName }) => stemOf(fileName) === stem)
  const name = givenName(asset) ?? (chunk && `${chunk.name}.css`)
  return name && stem.includes(stemOf(sanitize(name))) ? stemOf(name) : stem
}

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
