import type { Diagnostic, Position } from '../../diagnostics/diagnostic.ts'
import { excerpt } from '../../diagnostics/wording.ts'
import type { Settings } from '../../options/types.ts'
import type { Source } from '../../read/read.ts'
import { spaceEnd } from '../../read/scan/characters.ts'
import { labelOf, type Node } from '../../read/scan/tree.ts'
import type { Cutting } from '../cut/cut.ts'
import type { Slice } from '../cut/plan.ts'
import { limitsOf, type Unit } from '../measure/limits.ts'
import { type Size, sizeOf } from '../measure/size.ts'
import type { OutputFile, SplitResult } from '../render/output.ts'
import { compressedSize, type Delivered } from './price.ts'

/** A stylesheet's own file, then the others. If the first imports none, pages link the parts in its place. */
export type WrittenSheet = Pick<SplitResult, 'files' | 'parts'>

export interface PartReport {
  /** Where its text starts and ends in the source. */
  from: Position
  to: Position
  reason: Slice['reason']
  limit: Unit | undefined
  /** The preludes of the rules that the cut after it falls in, outermost first. */
  inside: string[]
  /** The rule or declaration that follows that cut. */
  before: string | undefined
}

export interface FileReport {
  fileName: string
  imports: string[]
  size: Size
  gzipBytes: number
  brotliBytes: number
  media: string | undefined
  /** Unset for a file that only imports others, and for the whole file beside its parts. */
  part: PartReport | undefined
}

/** How one sheet was split. It holds no reference to the sheet's tree. */
export interface SheetReport {
  sourceName: string
  sourceSize: Size
  limits: Size
  depth: number
  /** The entry first. */
  files: FileReport[]
  warnings: Diagnostic[]
  /** Unset for one that is not split. */
  delivered: Delivered | undefined
  /** Whether its parts are meant to outlast an edit. */
  isForCaching: boolean
}

export function fetchedFiles({ files, parts }: WrittenSheet): OutputFile[] {
  const importing = files[0]!.imports.length > 0 ? files.filter(({ imports }) => imports.length > 0) : []
  return [...importing, ...parts]
}

export function describeSheet(
  result: SplitResult,
  cutting: Cutting,
  source: Source,
  settings: Settings,
): SheetReport {
  const { draft, slices } = cutting
  const { text } = draft.tree
  const locate = (offset: number): Position => source.locator.position(draft.toSource(Math.max(0, offset)))
  const label = (node: Node): string => excerpt(labelOf(text, node))
  const describePart = (slice: Slice | undefined): PartReport => ({
    from: locate(slice ? spaceEnd(text, slice.opening.start) : 0),
    to: locate((slice?.to.offset ?? text.trimEnd().length) - 1),
    reason: slice?.reason ?? 'section',
    limit: slice?.limit,
    inside: slice?.to.wrapper?.chain.map(label) ?? [],
    before: slice?.to.next && label(slice.to.next),
  })
  const parts = new Map(result.parts.map((file, index) => [file, describePart(slices[index])]))
  return {
    sourceName: settings.fileName,
    sourceSize: sizeOf(source.tree),
    limits: limitsOf(settings),
    depth: result.depth,
    files: result.files.map((file) => ({
      fileName: file.fileName,
      imports: file.imports,
      size: file.size,
      gzipBytes: compressedSize(file.code, 'gzip'),
      brotliBytes: compressedSize(file.code, 'brotli'),
      media: file.media,
      part: parts.get(file),
    })),
    warnings: result.warnings,
    delivered: result.depth > 0 ? { unsplit: text, files: fetchedFiles(result) } : undefined,
    isForCaching: settings.boundaries !== 'fill',
  }
}
