import type { Diagnostic, Finding } from '../diagnostics/diagnostic.ts'
import { CssSplitterError } from '../diagnostics/error.ts'
import type { Locator } from '../diagnostics/locator.ts'
import type { Settings } from '../options/types.ts'
import { decode, type Decoded, locatorFor } from './decode.ts'
import { encodingFaults } from './encoding-faults.ts'
import { type Review, review } from './review.ts'
import { guardAndScan } from './scan/guard.ts'
import type { Tree } from './scan/tree.ts'

/** A sheet as it was given, decoded and scanned. */
export interface Source extends Decoded {
  tree: Tree
  locator: Locator
}

/** A source that the visitor has been over. */
export type ReviewedSource = Source & Review

// Diagnostics hold text, so their number is bounded to bound memory.
const MOST_DIAGNOSTICS = 100_000

export function openSource(input: string | Uint8Array, settings: Settings): Source {
  const decoded = decode(input, settings)
  const locator = locatorFor(decoded.text, settings)
  return { ...decoded, locator, tree: guardAndScan(decoded.text, locator) }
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

/** Finds a source's syntax faults. With `standard` they are thrown. */
export function reviewSource(source: Source, settings: Settings): ReviewedSource {
  const reviewed = review(source.tree, settings)
  if (settings.standard) {
    const [first, ...others] = diagnose(reviewed.findings, source.locator)
    if (first) throw new CssSplitterError(first, others)
  }
  return { ...source, ...reviewed, findings: [...reviewed.findings, ...encodingFaults(source)] }
}

/** Puts off the search for faults, which takes longer than reading. With `standard`, it throws them at once. */
export function lazyWarningsOf(source: Source, settings: Settings): () => Diagnostic[] {
  const reviewed = settings.standard && reviewSource(source, settings)
  return () => diagnose((reviewed || reviewSource(source, settings)).findings, source.locator)
}
