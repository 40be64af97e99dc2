import type { EmittedAsset } from '../bundler/asset-names.ts'
import type { PartNaming, SplitAsset } from './sheet.ts'

/** A stylesheet that was split when the bundler asked for its name. The result waits here until `generateBundle`. */
export interface Presplit {
  /** A chunk's CSS and an asset with the same rules are two files, as Vite marks the first. They share the split. */
  emitted: EmittedAsset[]
  /** Its name in the output, with `[hash]` left in it. */
  namePattern: string
  naming: PartNaming
  hashCharacters: string
  /** Matches the name that the bundler gives it. */
  matcher: RegExp
  /** Undefined if splitting failed. Only `generateBundle` can fail the build in the bundler's own way. */
  split: SplitAsset | undefined
  /** Of all that is written for it; undefined if it is left as it is. */
  hash: string | undefined
}

/** By the digest of the stylesheet's text, which may arrive under several names. All outputs of a build share these. */
export type Presplits = Map<string, Presplit[]>

export function allPresplits(presplits: Presplits): Presplit[] {
  return [...presplits.values()].flat()
}

/** Changes whenever any file that the plugin writes for these stylesheets does. */
export function hashOfPresplits(presplits: Presplits): string {
  return allPresplits(presplits)
    .flatMap(({ hash }) => hash ?? [])
    .sort()
    .join()
}
