import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import { excerpt } from '../../diagnostics/wording.ts'
import type { Settings } from '../../options/types.ts'
import type { Source } from '../../read/read.ts'
import { spaceEnd } from '../../read/scan/characters.ts'
import { holdsRules, isRule, labelOf, type Node } from '../../read/scan/tree.ts'
import { countPassing } from '../../search.ts'
import type { Cutting } from '../cut/cut.ts'
import type { Slice } from '../cut/plan.ts'
import { limitsOf, type Unit } from '../measure/limits.ts'
import { type Size, sizeOf } from '../measure/size.ts'
import type { OutputFile, SplitResult } from '../render/output.ts'
import { compressedSize, type Delivered } from './price.ts'

/** A stylesheet's own file, then the others. If the first imports none, pages link the parts in its place. */
export type WrittenSheet = Pick<SplitResult, 'files' | 'parts'>

export interface PartReport {
  /** Those of its first and last style rules. Empty if it has none. */
  selectors: string[]
  /** The lines of the source on which its text starts and ends. */
  lines: [number, number]
  reason: Slice['reason']
  limit: Unit | undefined
  /** The preludes of the rules that the cut after it falls in, outermost first. */
  inside: string[]
  isLast: boolean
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

/** The outermost style rules, in order. The steps of `@keyframes` are none. */
function styleRulesIn(nodes: readonly Node[]): Node[] {
  return nodes.flatMap((node) =>
    node.type === 'style' ? node : isRule(node) && holdsRules(node) ? styleRulesIn(node.children) : [],
  )
}

/** The first and the last of the rules that lie at least partly between two offsets. */
function outerRules(rules: Node[], start: number, end: number): Node[] {
  const first = countPassing(rules.length, (index) => rules[index]!.end <= start)
  const last = countPassing(rules.length, (index) => rules[index]!.start < end) - 1
  return first > last ? [] : [...new Set([rules[first]!, rules[last]!])]
}

export function describeSheet(
  result: SplitResult,
  cutting: Cutting,
  source: Source,
  settings: Settings,
): SheetReport {
  const { draft, slices } = cutting
  const { text } = draft.tree
  const lineAt = (offset: number): number => source.locator.position(draft.toSource(Math.max(0, offset))).line
  const label = (node: Node): string => excerpt(labelOf(text, node))
  const styleRules = styleRulesIn(draft.tree.nodes)
  const describePart = (slice: Slice | undefined): PartReport => {
    const start = slice ? spaceEnd(text, slice.opening.start) : 0
    const end = slice?.to.offset ?? text.trimEnd().length
    return {
      selectors: outerRules(styleRules, start, end).map(label),
      lines: [lineAt(start), lineAt(end - 1)],
      reason: slice?.reason ?? 'section',
      limit: slice?.limit,
      inside: slice?.to.wrapper?.chain.map(label) ?? [],
      isLast: !slice?.to.next,
    }
  }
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
