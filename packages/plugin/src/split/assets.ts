import { folderOf, stemOf } from '@css-splitter/core/splitting'
import { type Asset, assetsOf, type Chunk, chunksOf, givenName, STYLESHEET, textOf } from '../bundle.ts'
import { fail } from '../log/diagnostics.ts'
import { globOf } from '../name/pattern.ts'
import type { OpenOutput } from '../output.ts'
import { findAssetMap } from './maps.ts'
import { splitAsset, stripViteMarker } from './sheet.ts'
import { withEntryName, writeSheet } from './write.ts'

type ChunkFinder = (stem: string) => Chunk | undefined

/** What `{fileName}` stands for. It must hold no hash of the whole stylesheet, or an edit would rename every part. */
function stemOfAsset(asset: Asset, chunkNamed: ChunkFinder, sanitize: (name: string) => string): string {
  const stem = stemOf(asset.fileName)
  // rollup-plugin-postcss names a stylesheet after its chunk's file.
  const name = givenName(asset) ?? `${chunkNamed(stem)?.name ?? stem}.css`
  return stem.includes(stemOf(sanitize(name))) ? stemOf(name) : stem
}

function splitOne(open: OpenOutput, asset: Asset, chunkNamed: ChunkFinder): void {
  const { context, bundle, output, log } = open
  const { settings, hashes } = output
  const { fileName } = asset
  const css = stripViteMarker(asset.source)
  const map = findAssetMap(css, { ...settings.core, fileName }, bundle)
  const named = hashes.find(css, fileName)
  const stem = stemOfAsset(asset, chunkNamed, hashes.rules.sanitize)
  // A map in another asset could not be seen when the stylesheet was named.
  const early = map?.asset ? undefined : named?.outcome()
  const split = early ?? splitAsset({ css, fileName, stem, map }, settings, hashes.rules)
  const result = withEntryName(split, fileName)

  const staysWhole = settings.keepsWhole && result.depth > 0
  if (!staysWhole && !result.untouched) writeSheet(open, result, map?.asset)
  else if (staysWhole && split.changesOwnFile)
    writeSheet(open, withEntryName(split.whole(), fileName), map?.asset)
  else if (staysWhole) output.written.set(fileName, { ...result.files[0]!, code: textOf(css), imports: [] })
  if (result.depth > 0) output.folder?.noteExistingFiles()

  const path =
    named?.path ?? (stem === stemOf(fileName) ? fileName : `${folderOf(fileName)}${stem}[hash].css`)
  const text = output.written.get(fileName)?.code ?? textOf(css)
  output.sheets.set(fileName, { text, glob: globOf(path), result, wholeCopy: split.whole })
  if (!staysWhole) log.add(context, fileName, result)
}

/** Splits the CSS assets that have appeared in the bundle since the last call. */
export function splitAssets(open: OpenOutput): void {
  const { context, bundle, output } = open
  let chunksByStem: Map<string, Chunk> | undefined
  const chunkNamed: ChunkFinder = (stem) =>
    (chunksByStem ??= new Map(chunksOf(bundle).map((chunk) => [stemOf(chunk.fileName), chunk]))).get(stem)
  const assets = assetsOf(bundle, STYLESHEET).sort((one, other) => (one.fileName < other.fileName ? -1 : 1))
  for (const asset of assets) {
    const { fileName } = asset
    const isKnown = output.sheets.has(fileName) || output.written.has(fileName)
    if (isKnown || !output.settings.filter.accepts(fileName)) continue
    try {
      splitOne(open, asset, chunkNamed)
    } catch (error) {
      fail(context, error, fileName)
    }
  }
}
