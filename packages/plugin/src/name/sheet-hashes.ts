// How a changed stylesheet gets its name. The bundler hashes a stylesheet before the plugin may change it, and does not
// follow a later rename, so one name could come to stand for two contents. But it first asks `assetFileNames`
// for a pattern, and shows it the stylesheet. So the stylesheet is split right then, the pattern goes back with a hash of
// the result in place of `[hash]`, and the result waits here until `generateBundle` writes it.
// No name depends on another stylesheet, so the order in which stylesheets arrive changes nothing.

import { baseNameOf } from '@css-splitter/core/splitting'
import { digest } from '../digest.ts'
import type { PluginSettings } from '../options.ts'
import { findAssetMap } from '../split/maps.ts'
import { type NameRules, needsNoSplit, type SplitAsset, splitAsset, stripViteMarker } from '../split/sheet.ts'
import { fillHash, stemInPattern } from './pattern.ts'

/** A stylesheet that was split when it was named, before it reached the bundle. */
interface EarlySplit {
  /** Throws what splitting threw. */
  outcome(): SplitAsset
  /** The stylesheet's name in the output, with `[hash]` left in it. */
  path: string
  /** Of all that is written for it; undefined if it is left as it is. */
  hash: string | undefined
  /** Whether its own file changes, and so takes that hash. */
  isRenamed: boolean
  partNames: string[]
}

export class SheetHashes {
  readonly rules: NameRules
  readonly #settings: PluginSettings
  /** By the digest of the stylesheet, which may arrive under several names. */
  readonly #splits = new Map<string, EarlySplit[]>()
  readonly #changed: EarlySplit[] = []

  constructor(settings: PluginSettings, rules: NameRules) {
    this.#settings = settings
    this.rules = rules
  }

  /** The hash for a stylesheet's name; undefined if its own file will be left as it is. */
  hashOf(source: string | Uint8Array, path: string, name: string): string | undefined {
    const css = stripViteMarker(source)
    if (needsNoSplit(css, this.#settings)) return undefined
    const key = digest(css)
    if (!this.#settings.filter.accepts(fillHash(path, key))) return undefined
    const splits = this.#splits.get(key) ?? []
    let split = splits.find((known) => known.path === path)
    if (!split) {
      split = this.#split(css, path, stemInPattern(path, name))
      this.#splits.set(key, [...splits, split])
      if (split.hash) this.#changed.push(split)
    }
    return split.isRenamed ? split.hash : undefined
  }

  /** The hashes of the changed stylesheets named so far: all, or those that their file names do not show. */
  list(which: 'all' | 'hidden'): string[] {
    const isHidden = ({ path, isRenamed }: EarlySplit): boolean => !isRenamed || !path.includes('[hash')
    return this.#changed
      .filter((split) => which === 'all' || isHidden(split))
      .map(({ hash }) => hash!)
      .sort()
  }

  /** Whether two of the stylesheets named so far have a part in common. */
  get sharesParts(): boolean {
    const names = this.#changed.flatMap(({ partNames }) => partNames)
    return new Set(names).size < names.length
  }

  /** The split that an asset's name was made from. Undefined if another plugin has changed the stylesheet since. */
  find(css: string | Uint8Array, fileName: string): EarlySplit | undefined {
    const splits = this.#splits.get(digest(css)) ?? []
    const named = splits.find(({ path, hash }) => fillHash(path, hash ?? '') === fileName)
    return named ?? splits[0]
  }

  #split(css: string | Uint8Array, path: string, stem: string): EarlySplit {
    const settings = this.#settings
    try {
      const map = findAssetMap(css, { ...settings.core, fileName: path }, {})
      const result = splitAsset({ css, fileName: path, stem, map }, settings, this.rules)
      const [entry, ...others] = result.files
      const contents = [entry!.code, ...others.flatMap((file) => [baseNameOf(file.fileName), file.code])]
      // The options count too, in case the stylesheet has to be split again when it reaches the bundle.
      const hash = result.untouched ? undefined : digest(css, settings.fingerprint, contents.join('\0'))
      return {
        outcome: () => result,
        path,
        hash,
        isRenamed: result.changesOwnFile,
        partNames: others.map((file) => file.fileName),
      }
    } catch (error) {
      // Only `generateBundle` can fail the build in the bundler's own way.
      const outcome = (): never => {
        throw error
      }
      return { outcome, path, hash: undefined, isRenamed: false, partNames: [] }
    }
  }
}
