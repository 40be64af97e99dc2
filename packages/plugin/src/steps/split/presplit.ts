// A stylesheet that the plugin will change needs a hash of what it will become. So it is split as soon as the bundler
// asks for its name. No name depends on another stylesheet, so the order in which they arrive changes nothing.

import { getOrInsert } from '@css-splitter/core/collections'
import { baseNameOf } from '@css-splitter/core/splitting'
import type { AssetToName } from '../../bundler/asset-names.ts'
import type { Content } from '../../bundler/bundle.ts'
import { withoutHashMarker } from '../../bundler/hash-marker.ts'
import { fillHash, matcherOf, type NameRules, stemInPattern } from '../../bundler/name-patterns.ts'
import { digest } from '../../digest.ts'
import type { PluginSettings } from '../../options/settings.ts'
import type { Presplit, Presplits } from '../../records/presplits.ts'
import { findAssetMap } from './maps.ts'
import { needsNoSplit, splitAsset } from './split-asset.ts'

function presplit(css: Content, asset: AssetToName, settings: PluginSettings, rules: NameRules): Presplit {
  const { emitted, namePattern } = asset
  const naming = {
    name: emitted.name,
    stem: stemInPattern(namePattern, emitted.name),
    pattern: asset.patternForParts(),
  }
  const { hashCharacters } = rules
  const unsplit = {
    emitted: [],
    namePattern,
    naming,
    hashCharacters,
    matcher: matcherOf(namePattern),
    split: undefined,
    hash: undefined,
  }
  try {
    const map = findAssetMap(css, { ...settings.core, fileName: namePattern }, {})
    const split = splitAsset({ css, fileName: namePattern, naming, map }, settings, rules)
    const [entry, ...others] = split.files
    const contents = [entry!.code, ...others.flatMap((file) => [baseNameOf(file.fileName), file.code])]
    // The options count too, in case the stylesheet has to be split again when it reaches the bundle.
    const hash = split.untouched ? undefined : digest(css, settings.fingerprint, contents.join('\0'))
    return { ...unsplit, split, hash }
  } catch {
    // `generateBundle` tries again, and reports the error.
    return unsplit
  }
}

/** The hash for a stylesheet's name; undefined if its own file will be left as it is. */
export function hashOfStylesheet(
  asset: AssetToName,
  nameRules: NameRules,
  settings: PluginSettings,
  presplits: Presplits,
): string | undefined {
  const { source } = asset.emitted
  const css = withoutHashMarker(source)
  if (needsNoSplit(css, settings)) return undefined
  const key = digest(css)
  if (!settings.filter.accepts(fillHash(asset.namePattern, key))) return undefined
  const known = getOrInsert(presplits, key, () => [])
  const isSame = ({ namePattern, hashCharacters }: Presplit): boolean =>
    namePattern === asset.namePattern && hashCharacters === nameRules.hashCharacters
  if (!known.some(isSame)) known.push(presplit(css, asset, settings, nameRules))
  const { emitted, split, hash } = known.find(isSame)!
  if (!emitted.some((each) => each.source.length === source.length)) emitted.push(asset.emitted)
  if (!split?.changesOwnFile || !hash) return undefined
  // Vite's marker keeps a chunk's CSS from an equal file. With one hash, the bundler would number them as they come.
  return css.length === source.length ? hash : digest(hash)
}
