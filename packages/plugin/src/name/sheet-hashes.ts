// How a changed sheet gets its name. The bundler hashes a sheet before the plugin may change it, and does not
// follow a later rename, so one name could come to stand for two contents. But it first asks `assetFileNames`
// for a pattern, and shows it the sheet. So the sheet is split right then, the pattern goes back with a hash of
// the result in place of `[hash]`, and the result waits here until `generateBundle` writes it.

import { type SheetResult, splitPath, stemOf } from '@css-splitter/core/splitting'
import type { PluginSettings } from '../options.ts'
import { findOwnMap } from '../split/maps.ts'
import { splitAsset, withoutMarker } from '../split/sheet.ts'
import { fillHash } from './asset-names.ts'
import { digest } from './digest.ts'

/** A sheet that was split when it was named, before it reached the bundle. */
interface EarlySplit {
  /** Throws what splitting threw. */
  outcome(): SheetResult
  partNames: string[]
  hash: string | undefined
  isHashInName: boolean
}

export class SheetHashes {
  /** The lower-case names of all parts so far. */
  readonly takenNames = new Set<string>()
  readonly #settings: PluginSettings
  /** By the digest of the sheet. */
  readonly #splits = new Map<string, EarlySplit>()

  constructor(settings: PluginSettings) {
    this.#settings = settings
  }

  /** A hash of all that will be written for a sheet; undefined if it will be left as it is. */
  hashOf(source: string | Uint8Array, path: string, name: string): string | undefined {
    const css = withoutMarker(source)
    const key = digest(css)
    if (!this.#settings.accepts(fillHash(path, key))) return undefined
    if (!this.#splits.has(key)) this.#splits.set(key, this.#split(css, path, stemOf(name)))
    return this.#splits.get(key)!.hash
  }

  /** The hashes of the changed sheets named so far: all, or those that their file names do not show. */
  list(which: 'all' | 'hidden'): string[] {
    const splits = [...this.#splits.values()].filter(({ isHashInName }) => which === 'all' || !isHashInName)
    return splits.flatMap(({ hash }) => hash ?? []).sort()
  }

  /** Frees the part names of all sheets but these. Another plugin may have changed a sheet since it was named. */
  keepOnly(sheets: (string | Uint8Array)[]): void {
    const keys = new Set(sheets.map((css) => digest(css)))
    for (const [key, { partNames }] of this.#splits) {
      if (keys.has(key)) continue
      for (const name of partNames) this.takenNames.delete(name.toLowerCase())
      this.#splits.delete(key)
    }
  }

  /** Hands over, once, the result that a sheet's hash was made from. */
  take(css: string | Uint8Array): SheetResult | undefined {
    const key = digest(css)
    const split = this.#splits.get(key)
    this.#splits.delete(key)
    return split?.outcome()
  }

  #split(css: string | Uint8Array, fileName: string, stem: string): EarlySplit {
    const settings = this.#settings
    const isHashInName = fileName.includes('[hash')
    try {
      const map = findOwnMap(css, { ...settings.core, fileName }, {})
      const result = splitAsset({ css, fileName, map }, settings, { stem, takenNames: this.takenNames })
      const [entry, ...others] = result.files
      const contents = [entry!.code, ...others.flatMap((file) => [splitPath(file.fileName)[1], file.code])]
      // The options count too, in case the sheet has to be split again when it reaches the bundle.
      const hash = result.untouched ? undefined : digest(css, settings.fingerprint, contents.join('\0'))
      return { outcome: () => result, partNames: others.map((file) => file.fileName), hash, isHashInName }
    } catch (error) {
      // Only `generateBundle` can fail the build in the bundler's own way.
      const outcome = (): never => {
        throw error
      }
      return { outcome, partNames: [], hash: undefined, isHashInName }
    }
  }
}
