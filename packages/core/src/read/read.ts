import type { Diagnostic, Finding } from '../diagnostics/diagnostic.ts'
import { CssSplitterError } from '../diagnostics/error.ts'
import { Locator } from '../diagnostics/locator.ts'
import type { Settings } from '../options/types.ts'
import { decode, type Decoded } from './decode.ts'
import { guardAndScan } from './scan/guard.ts'
import type { Omits } from './scan/scanner.ts'
import type { Tree } from './scan/tree.ts'
import { type Restraint, review } from './review.ts'

/** A sheet as it was given, decoded and scanned. */
export interface Source extends Decoded {
  tree: Tree
  locator: Locator
}

/** A source that the visitor has been over. */
export interface ReviewedSource extends Source {
  /** Syntax faults, in source order. With `standard` they are thrown instead. */
  findings: Finding[]
  /** The rules that the visitor's answers keep from being cut freely, by their start offsets. */
  restraints: Map<number, Restraint>
}

// Diagnostics hold text, so their number is bounded to bound memory.
const MOST_DIAGNOSTICS = 100_000

export function openSource(input: string | Uint8Array, settings: Settings, omits?: Omits): Source {
  const decoded = decode(input, settings)
  const locator = new Locator(decoded.text, settings)
  return { ...decoded, locator, tree: guardAndScan(decoded.text, locator, omits) }
}

/** Gives findings their positions, in source order. */
export function diagnose(findings: readonly Finding[], locator: Locator): Diagnostic[] {
  const sorted = findings.toSorted((a, b) => a.offset - b.offset)
  const next = sorted[MOST_DIAGNOSTICS]
  if (next) {
    const message =
      'Problems from here on are not listed, as there are over 100,000. Check that the file is CSS.'
    sorted.splice(MOST_DIAGNOSTICS, Infinity, { code: 'too-many-problems', message, offset: next.offset })
  }
  return sorted.map((finding) => locator.diagnostic(finding))
}

/** Finds a source's faults and, if it is to be cut, where it may not be. */
export function reviewSource(source: Source, settings: Settings, isCut: boolean): ReviewedSource {
  const { findings, restraints } = review(source.tree, settings, isCut)
  if (settings.standard) {
    const [first, ...others] = diagnose(findings, source.locator)
    if (first) throw new CssSplitterError(first, others)
  }
  return { ...source, findings, restraints }
}

/** Decodes, guards, scans and reviews a sheet that is not to be cut. */
export function readSource(input: string | Uint8Array, settings: Settings): ReviewedSource {
  return reviewSource(openSource(input, settings), settings, false)
}
