import { stemOf } from '@css-splitter/core/splitting'
import { type Asset, type Bundle, chunksOf, givenName } from '../bundle.ts'

/** What `{fileName}` stands for. It must hold no hash of the whole sheet, or an edit would rename every part. */
export function stemOfAsset(asset: Asset, bundle: Bundle, sanitize: (name: string) => string): string {
  const stem = stemOf(asset.fileName)
  // rollup-plugin-postcss names a sheet after its chunk's file.
  const chunk = chunksOf(bundle).find(({ fileName }) => stemOf(fileName) === stem)
  const name = givenName(asset) ?? (chunk && `${chunk.name}.css`)
  return name && stem.includes(stemOf(sanitize(name))) ? stemOf(name) : stem
}

/** The same for a path that still has `[hash]`. It may shorten the name, as Astro's does for `index@_@astro.css`. */
export function stemInPattern(path: string, name: string): string {
  const [, beforeHash] = /^(.+)[.-]\[hash/.exec(stemOf(path)) ?? []
  return beforeHash && stemOf(name).startsWith(beforeHash) ? beforeHash : stemOf(name)
}
