import { posix } from 'node:path'
import type { Settings } from '@css-splitter/core/options'
import { inlineMap, mapUrlOf } from '@css-splitter/core/splitting'
import { openSource } from '@css-splitter/core/syntax'
import { type Asset, type Bundle, textOf } from '../bundle.ts'

export interface OwnMap {
  json: string
  /** The asset that holds it; unset for a data URI. */
  asset?: Asset
  /** Whether the sheet points at it. A hidden map's parts get hidden maps. */
  isLinked: boolean
}

/** A map's sources are relative to the map, and parts' maps sit beside the sheet. */
function moved(json: string, from: string, to: string): string {
  if (from === to) return json
  const map: { sourceRoot?: string } = JSON.parse(json)
  if (/^([a-z]+:|\/)/i.test(map.sourceRoot ?? '')) return json
  return JSON.stringify({ ...map, sourceRoot: posix.join(posix.relative(to, from), map.sourceRoot ?? '') })
}

/** The source map that a CSS asset came with: a data URI, the asset that it names, or one named after it. */
export function findOwnMap(css: string | Uint8Array, settings: Settings, bundle: Bundle): OwnMap | undefined {
  const mayLink = (typeof css === 'string' ? css : Buffer.from(css)).includes('sourceMappingURL=')
  const url = mayLink ? mapUrlOf(openSource(css, settings).tree) : undefined
  const inline = inlineMap(url)
  if (inline) return { json: inline, isLinked: true }
  const folder = posix.dirname(settings.fileName)
  const asset = (url && bundle[posix.join(folder, url)]) || bundle[`${settings.fileName}.map`]
  if (!asset || asset.type !== 'asset') return undefined
  const json = moved(textOf(asset.source), posix.dirname(asset.fileName), folder)
  return { json, asset, isLinked: url !== undefined }
}
