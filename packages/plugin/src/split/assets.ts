import { anyHasFaults, folderOf, stemOf } from '@css-splitter/core/splitting'
import { type Asset, assetsOf, type Chunk, chunksOf, givenName, STYLESHEET, textOf } from '../bundle.ts'
import { fail } from '../log/diagnostics.ts'
import { globOf } from '../name/pattern.ts'
import type { OpenOutput, Output } from '../output.ts'
import { findAssetMap } from './maps.ts'
import { needsNoSplit, splitAsset, stripViteMarker } from './sheet.ts'
import { withEntryName, writeSheet } from './write.ts'

const SMALL_SHEETS_AT_ONCE = 100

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
  output.sheets.set(fileName, { text, split: { glob: globOf(path), result, wholeCopy: split.whole } })
  if (!staysWhole) log.add(context, fileName, result)
}

/** Notes the small stylesheets that have no faults, many at a time. Gives the others. */
function withoutSmallSheets(assets: Asset[], { settings, sheets }: Output): Asset[] {
  const small = assets.flatMap(({ fileName, source }) => {
    const text = stripViteMarker(source)
    return needsNoSplit(text, settings) ? { fileName, text } : []
  })
  for (let start = 0; start < small.length; start += SMALL_SHEETS_AT_ONCE) {
    const group = small.slice(start, start + SMALL_SHEETS_AT_ONCE)
    const texts = group.map(({ text }) => text)
    if (anyHasFaults(texts, settings.core)) continue
    for (const { fileName, text } of group) sheets.set(fileName, { text })
  }
  return assets.filter(({ fileName }) => !sheets.has(fileName))
}

/** Splits the CSS assets that have appeared in the bundle since the last call. */
export function splitAssets(open: OpenOutput): void {
  const { context, bundle, output } = open
  const isNew = ({ fileName }: Asset): boolean =>
    !output.sheets.has(fileName) && !output.written.has(fileName) && output.settings.filter.accepts(fileName)
  const assets = withoutSmallSheets(assetsOf(bundle, STYLESHEET).filter(isNew), output)
  let chunksByStem: Map<string, Chunk> | undefined
  const chunkNamed: ChunkFinder = (stem) =>
    (chunksByStem ??= new Map(chunksOf(bundle).map((chunk) => [stemOf(chunk.fileName), chunk]))).get(stem)
  for (const asset of assets.sort((one, other) => (one.fileName < other.fileName ? -1 : 1))) {
    try {
      splitOne(open, asset, chunkNamed)
    } catch (error) {
      fail(context, error, asset.fileName)
    }
  }
}
