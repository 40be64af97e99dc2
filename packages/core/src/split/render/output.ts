import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import type { Size } from '../measure/size.ts'
import type { SourceMap } from '../../options/types.ts'

export interface OutputFile {
  /** The file's path, in the folder of the `fileName` option. */
  fileName: string
  /** The text to write, as UTF-8. It may open with a byte-order mark, if the source was marked or not UTF-8. */
  code: string
  /** The `fileName` of each generated file that this one imports, in order. */
  imports: string[]
  size: Size
  /** With the `media` option, on a part whose rules all stand under this query. Put it on the part's link. */
  media?: string
  /** With the `sourceMap` option, on each part. */
  map?: SourceMap
}

export interface SplitResult {
  /** Every file to write: the entry, then the others in the order of their numbers. */
  files: OutputFile[]
  /** The files that hold rules, in load order. For a sheet within limits, that is the entry. */
  parts: OutputFile[]
  /** How many levels of generated imports there are; 0 when the sheet is one file. */
  depth: number
  warnings: Diagnostic[]
}
