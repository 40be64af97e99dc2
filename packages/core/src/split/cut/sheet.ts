import type { DiagnosticCode } from '../../diagnostics/codes.ts'
import type { Finding } from '../../diagnostics/diagnostic.ts'
import type { Settings } from '../../options/types.ts'
import { type Prologue, readPrologue } from '../../read/prologue.ts'
import type { ReviewedSource } from '../../read/read.ts'
import type { AtRuleNode, Node } from '../../read/scan/tree.ts'
import { isCertainlyKept } from '../../read/support/rules.ts'
import type { Size } from '../measure/size.ts'
import type { Draft } from '../rewrite/draft.ts'

// Output can grow with the square of the input, as when a huge prelude opens each of many parts.
const MOST_REPEATED = 64_000_000

/** A sheet on its way through the steps of cutting. They give offsets of its present draft. */
export class SheetToCut {
  draft: Draft
  prologue: Prologue
  readonly settings: Settings
  /** The room in a part: the options' limits, less any bytes kept for a mark or a source map comment. */
  readonly limits: Size
  /** The warnings so far, at offsets of the source. */
  readonly findings: Finding[] = []
  /** Why a selector list was not cut, by its rule's source offset. */
  readonly #refusals = new Map<number, string>()
  readonly #source: ReviewedSource
  #repeated = 0

  constructor(draft: Draft, source: ReviewedSource, settings: Settings, limits: Size) {
    this.draft = draft
    this.prologue = readPrologue(draft.tree, isCertainlyKept)
    this.settings = settings
    this.limits = limits
    this.#source = source
  }

  get text(): string {
    return this.draft.tree.text
  }

  rewrite(draft: Draft): void {
    if (draft !== this.draft) this.prologue = readPrologue(draft.tree, isCertainlyKept)
    this.draft = draft
  }

  /** The `@charset` and `@namespace` rules that a part repeats if it starts at this offset. */
  headersBefore(offset = Infinity): AtRuleNode[] {
    const { charset, namespaces } = this.prologue
    return [...(charset ? [charset] : []), ...namespaces].filter((node) => node.end <= offset)
  }

  /** Two halves of such a layer would be two layers: https://drafts.csswg.org/css-cascade-5/#unnamed-layers */
  isAnonymousLayer(node: Node): boolean {
    return node.type === 'at-rule' && this.#source.anonymousLayers.has(this.draft.toSource(node.start))
  }

  /** Whether the parser rejects the rule's prelude, which may be a hack or new syntax. */
  isRejected(node: Node): boolean {
    return this.#source.rejectedRules.has(this.draft.toSource(node.start))
  }

  refuseList(node: Node, reason: string): void {
    this.#refusals.set(this.draft.toSource(node.start), reason)
  }

  refusalOf(node: Node): string | undefined {
    return this.#refusals.get(this.draft.toSource(node.start))
  }

  /** Counts text that is written once more, and fails before it outgrows memory. */
  repeat(length: number, offset: number): void {
    this.#repeated += length
    if (this.#repeated <= MOST_REPEATED) return
    const message =
      'Cutting would repeat over 64 MB of selectors, wrappers or declarations by here. Shorten this rule, or raise the limits of a part.'
    this.#fail('output-too-large', message, offset)
  }

  warn(code: DiagnosticCode, message: string, offset: number): void {
    this.findings.push({ code, message, offset: this.draft.toSource(offset) })
  }

  /** Takes what cannot fit, which is an error or a warning as the `oversized` option says. */
  reportOversized(cause: string, remedy: string, offset: number): void {
    if (this.settings.oversized === 'warn') this.warn('oversized', `${cause}. ${remedy}.`, offset)
    else this.#fail('oversized', `${cause}. ${remedy}; oversized: 'warn' lets it through.`, offset)
  }

  #fail(code: DiagnosticCode, message: string, offset: number): never {
    throw this.#source.locator.error({ code, message, offset: this.draft.toSource(offset) })
  }
}
