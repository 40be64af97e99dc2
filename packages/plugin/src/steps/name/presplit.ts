// How a changed stylesheet gets its name. The bundler hashes a stylesheet before the plugin may change it, and does not
// follow a later rename, so one name could come to stand for two contents. But it first asks `assetFileNames`
// for a pattern, and shows it the stylesheet. So the stylesheet is split right then, the pattern goes back with a hash of
// the result in place of `[hash]`, and the result waits here until `generateBundle` writes it.
// No name depends on another stylesheet, so the order in which stylesheets arrive changes nothing.

import { getOrInsert } from '@css-splitter/core/collections'
import { baseNameOf } from '@css-splitter/core/splitting'
import { fillHash, matcherOf, type NameRules, stemInPattern } from '../../bundler/name-patterns.ts'
import { digest } from '../../digest.ts'
import type { PluginSettings } from '../../options/options.ts'
import { findAssetMap } from '../split/maps.ts'
import {
  needsNoSplit,
  type SheetNaming,
  splitAsset,
  type SplitAsset,
  stripViteMarker,
} from '../split/split-asset.ts'

/** A stylesheet as `assetFileNames` sees it. */
interface NamedAsset {
  /** As it was emitted. */
  file: { source: string | Uint8Array; name: string; originalFileName: string | undefined }
  /** Its name in the output, with `[hash]` left in it. */
  path: string
  /** The pattern that it got; undefined if that depends on its text, so that parts cannot use it. */
  patternForParts(): string | undefined
}

/** A stylesheet that was split when it was named, before it reached the bundle. */
export interface EarlySplit extends Pick<NamedAsset, 'file' | 'path'> {
  naming: SheetNaming
  /** Matches the name that the bundler gives it. */
  matcher: RegExp
  /** Undefined if splitting failed. Only `generateBundle` can fail the build in the bundler's own way. */
  split: SplitAsset | undefined
  /** Of all that is written for it; undefined if it is left as it is. */
  hash: string | undefined
}

export class EarlySplits {
  readonly rules: NameRules
  readonly #settings: PluginSettings
  /** By the digest of the stylesheet, which may arrive under several names. */
  readonly #byDigest = new Map<string, EarlySplit[]>()

  constructor(settings: PluginSettings, rules: NameRules) {
    this.#settings = settings
    this.rules = rules
  }

  get all(): EarlySplit[] {
    return [...this.#byDigest.values()].flat()
  }

  /** Changes whenever any file that the plugin writes for these stylesheets does. */
  get hashOfAll(): string {
    return this.all
      .flatMap(({ hash }) => hash ?? [])
      .sort()
      .join()
  }

  /** The hash for a stylesheet's name; undefined if its own file will be left as it is. */
  hashOf(asset: NamedAsset): string | undefined {
    const css = stripViteMarker(asset.file.source)
    if (needsNoSplit(css, this.#settings)) return undefined
    const key = digest(css)
    if (!this.#settings.filter.accepts(fillHash(asset.path, key))) return undefined
    const known = getOrInsert(this.#byDigest, key, () => [])
    let early = known.find(({ path }) => path === asset.path)
    if (!early) known.push((early = this.#split(css, asset)))
    if (!early.split?.changesOwnFile || !early.hash) return undefined
    // Vite's marker keeps a chunk's CSS from an equal file. With one hash, the bundler would number them as they come.
    return css.length === asset.file.source.length ? early.hash : digest(early.hash)
  }

  /** The split that an asset's name was made from. Undefined if another plugin has changed the stylesheet since. */
  find(css: string | Uint8Array, fileName: string): EarlySplit | undefined {
    const known = this.#byDigest.get(digest(css)) ?? []
    return known.find(({ matcher }) => matcher.test(fileName)) ?? known[0]
  }

  /** A stylesheet that was named as this one is, whatever it held then. */
  findByName(fileName: string): EarlySplit | undefined {
    return this.all.find(({ matcher }) => matcher.test(fileName))
  }

  #split(css: string | Uint8Array, { file, path, patternForParts }: NamedAsset): EarlySplit {
    const settings = this.#settings
    const naming = { name: file.name, stem: stemInPattern(path, file.name), pattern: patternForParts() }
    const early = { file, path, naming, matcher: matcherOf(path), split: undefined, hash: undefined }
    try {
      const map = findAssetMap(css, { ...settings.core, fileName: path }, {})
      const split = splitAsset({ css, fileName: path, naming, map }, settings, this.rules)
      const [entry, ...others] = split.files
      const contents = [entry!.code, ...others.flatMap((file) => [baseNameOf(file.fileName), file.code])]
      // The options count too, in case the stylesheet has to be split again when it reaches the bundle.
      const hash = split.untouched ? undefined : digest(css, settings.fingerprint, contents.join('\0'))
      return { ...early, split, hash }
    } catch {
      return early
    }
  }
}
