import { anyHasFaults, folderOf, stemOf } from '@css-splitter/core/splitting'
import { STYLESHEET } from '@css-splitter/site/links'
import { type Asset, assetsOf, type Chunk, chunksOf, type Content, givenName } from '../../bundler/bundle.ts'
import { withoutHashMarker } from '../../bundler/hash-marker.ts'
import { digest } from '../../digest.ts'
import { fail } from '../../messages.ts'
import type { OpenOutput, Output } from '../../records/output.ts'
import { allPresplits, type Presplit } from '../../records/presplits.ts'
import { newSheet, type Sheet } from '../../records/sheet.ts'
import { findAssetMap } from './maps.ts'
import { needsNoSplit, splitAsset } from './split-asset.ts'
import { writeOwnFile } from './write.ts'

/** Small stylesheets are searched for faults together, and one is read alone only if its group has any. */
const SMALL_SHEETS_AT_ONCE = 100

type ChunkFinder = (stem: string) => Chunk | undefined

/** What `{fileName}` stands for. It must hold no hash of the whole stylesheet, or an edit would rename every part. */
function stemOfAsset(asset: Asset, chunkNamed: ChunkFinder, sanitize: (name: string) => string): string {
  const stem = stemOf(asset.fileName)
  // rollup-plugin-postcss names a stylesheet after its chunk's file.
  const name = givenName(asset) ?? `${chunkNamed(stem)?.name ?? stem}.css`
  return stem.includes(stemOf(sanitize(name))) ? stemOf(name) : stem
}

/** The split that an asset's name was made from. Undefined if another plugin has changed the stylesheet since. */
function presplitOf({ presplits, nameRules }: Output, css: Content, fileName: string): Presplit | undefined {
  const known = (presplits.get(digest(css)) ?? []).filter(
    (each) => each.hashCharacters === nameRules.hashCharacters,
  )
  return known.find(({ matcher }) => matcher.test(fileName)) ?? known[0]
}

function splitOne(open: OpenOutput, asset: Asset, chunkNamed: ChunkFinder): Sheet {
  const { bundle, output } = open
  const { settings, nameRules } = output
  const { fileName } = asset
  const css = withoutHashMarker(asset.source)
  const map = findAssetMap(css, { ...settings.core, fileName }, bundle)
  const presplit = presplitOf(output, css, fileName)
  // A stylesheet that was edited since still has its parts named as they would have been.
  const named = presplit ?? allPresplits(output.presplits).find(({ matcher }) => matcher.test(fileName))
  const stem = stemOfAsset(asset, chunkNamed, nameRules.sanitize)
  // A source map in another asset could not be seen when the stylesheet was named.
  const split =
    (map?.asset ? undefined : presplit?.split?.namedAs(fileName)) ??
    splitAsset({ css, fileName, naming: named?.naming ?? { stem }, map }, settings, nameRules)

  const namePattern =
    named?.namePattern ?? (stem === stemOf(fileName) ? fileName : `${folderOf(fileName)}${stem}[hash].css`)
  const sheet = { ...newSheet(fileName, namePattern, split), isEditedLate: !presplit }
  writeOwnFile(open, sheet, map?.asset)
  return sheet
}

/** Notes the small stylesheets that have no faults, many at a time. Gives the others. */
function withoutSmallSheets(assets: Asset[], { settings, sheets }: Output): Asset[] {
  const small = assets.flatMap(({ fileName, source }) => {
    const text = withoutHashMarker(source)
    return needsNoSplit(text, settings) ? { fileName, text } : []
  })
  for (let start = 0; start < small.length; start += SMALL_SHEETS_AT_ONCE) {
    const group = small.slice(start, start + SMALL_SHEETS_AT_ONCE)
    const texts = group.map(({ text }) => text)
    if (anyHasFaults(texts, settings.core)) continue
    for (const { fileName } of group) sheets.set(fileName, newSheet(fileName))
  }
  return assets.filter(({ fileName }) => !sheets.has(fileName))
}

/** Splits the CSS assets that have appeared in the bundle since the last call. Gives those that have parts. */
export function splitNewAssets(open: OpenOutput): Sheet[] {
  const { context, bundle, output } = open
  const isNew = ({ fileName }: Asset): boolean =>
    !output.sheets.has(fileName) && !output.written.has(fileName) && output.settings.filter.accepts(fileName)
  const assets = withoutSmallSheets(assetsOf(bundle, STYLESHEET).filter(isNew), output)
  let chunksByStem: Map<string, Chunk> | undefined
  const chunkNamed: ChunkFinder = (stem) =>
    (chunksByStem ??= new Map(chunksOf(bundle).map((chunk) => [stemOf(chunk.fileName), chunk]))).get(stem)
  return assets
    .sort((one, other) => (one.fileName < other.fileName ? -1 : 1))
    .flatMap((asset) => {
      try {
        const sheet = splitOne(open, asset, chunkNamed)
        output.sheets.set(sheet.fileName, sheet)
        return sheet.split!.depth > 0 ? sheet : []
      } catch (error) {
        return fail(context, error, asset.fileName)
      }
    })
}
