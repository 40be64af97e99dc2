import { posix } from 'node:path'
import type { Settings } from '@css-splitter/core/options'
import { findOwnMap } from '@css-splitter/core/splitting'
import { isRemote, pathOf } from '@css-splitter/site/links'
import { type Asset, type Bundle, textOf } from '../../bundler/bundle.ts'

export interface AssetMap {
  json: string
  /** The asset that holds it; unset for a data URI. */
  asset?: Asset
  /** Whether the stylesheet points at it. A hidden map's parts get hidden maps. */
  isLinked: boolean
}

/** A map's sources are relative to the map, and parts' maps sit beside the stylesheet. */
function moved(json: string, from: string, to: string): string {
  if (from === to) return json
  const map: { sourceRoot?: string } = JSON.parse(json)
  if (/^([a-z]+:|\/)/i.test(map.sourceRoot ?? '')) return json
  return JSON.stringify({ ...map, sourceRoot: posix.join(posix.relative(to, from), map.sourceRoot ?? '') })
}

/** The source map that a CSS asset came with: a data URI, the asset that it names, or one named after it. */
export function findAssetMap(
  css: string | Uint8Array,
  settings: Settings,
  bundle: Bundle,
): AssetMap | undefined {
  const { fileName } = settings
  let asset: Asset | undefined
  const { json, linkedUrl } = findOwnMap(css, settings, (url) => {
    const file = isRemote(url) ? undefined : bundle[posix.join(posix.dirname(fileName), pathOf(url))]
    if (file?.type !== 'asset') return undefined
    asset = file
    return moved(textOf(file.source), posix.dirname(file.fileName), posix.dirname(fileName))
  })
  return json === undefined ? undefined : { json, asset, isLinked: linkedUrl !== undefined }
}
