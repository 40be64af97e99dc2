// A site with split stylesheets, as the plugin knows it or `infer` works it out, and as `check` takes it.

import type { Size } from '@css-splitter/core'
import type { Base } from './addresses.ts'
import type { FileSet } from './files.ts'
import type { ScriptGraph } from './reach.ts'

export interface SplitFile {
  fileName: string
  /** The text that was written, if it is known. A file that was renamed or inlined is recognised by it. */
  code?: string | undefined
  /** For a part whose rules all stand under this media query. */
  media?: string | undefined
  size?: Size
}

/** A stylesheet that was split. */
export interface Split {
  /** The stylesheet's own file: the entry, which imports the parts, unless `isWhole`. */
  sheet: SplitFile
  /** In load order. */
  parts: SplitFile[]
  /** Other files that the entry imports on the way to the parts. */
  importFiles?: SplitFile[]
  /** Whether the stylesheet's own file still holds all its rules. */
  isWhole?: boolean
  /** Whether the parts are linked, so that the entry matters only where something loads it. */
  isLinked?: boolean
  /** Whether its files are published from another place. Only copies of its entry are looked for. */
  isElsewhere?: boolean
  /** Whether it was inferred from weak signs. A page may then link only some of its parts. */
  isUncertain?: boolean
  /** Whether it was inferred beside an equal stylesheet, of which the parts may as well be. */
  hasTwin?: boolean
  /** Whether the parts' `code` is what they hold now, which differs from their whole stylesheet. */
  mayBeEdited?: boolean
  /** Under `load: 'conditional'`: the one file for current browsers, and the pages that give IE the parts instead. */
  conditional?: { fileName: string; pages: ReadonlySet<string> } | undefined
}

/** The size limits that the parts were cut to. */
export interface Limits {
  /** Such as `5,000 selectors, over maxSelectors (4,095)`. A file may keep a size that it was written with. */
  excessOf(css: string, written?: Size): string | undefined
  /** Whether a part may be over a limit, as with `oversized: 'warn'`. */
  allowsOversized: boolean
}

export interface SiteToCheck {
  files: FileSet
  /** The pages, scripts, stylesheets and JSON files to start from. Others are read only when one of these loads them. */
  starts: Iterable<string>
  splits: Split[]
  base: Base
  limits?: Limits | undefined
  /** Whether the pages are as visitors get them. During a build, a framework or a server may still add an import map. */
  hasFinalPages?: boolean
  /** The graph of these files and pages, if the caller has one, so that none is read or parsed twice. */
  scripts?: ScriptGraph
}

export function filesOf({ sheet, parts, importFiles = [] }: Split): SplitFile[] {
  return [sheet, ...parts, ...importFiles]
}
