import {
  type AtRuleNode,
  type DeclarationNode,
  isGroup,
  isRule,
  type Node,
  type ParseResult,
  preludeEnd,
  type RuleHead,
  ruleHeadOf,
  type RuleNode,
  selectorSpans,
  type StyleNode,
  triviaEnd,
  walk,
} from '@css-splitter/core/syntax'
import { parseHeads } from '@css-splitter/stylesheet/selectors'
import type { ScopeRule } from 'lightningcss'
import { mayHold, type Truth } from '../conditions/truth.ts'
import type { Element } from '../document/element.ts'
import { tidy } from '../properties/components.ts'
import type { SelectorEnvironment } from '../selectors/compile.ts'
import { anyOf, selectorList } from '../selectors/list.ts'
import type { Test } from '../selectors/test.ts'
import { BLOCK_AT_RULES } from '../sheets/prologue.ts'
import type { SheetSource } from '../sheets/reader.ts'
import { type Declaration, readDeclaration } from './declarations.ts'
import type { PageRules } from './page-rules.ts'
import { readRegistration } from './registered.ts'
import { anchored, NESTING, scopeWithin, withoutImpliedNesting } from './scopes.ts'
import { type EnclosingRules, inside } from './style-block.ts'
import { warnIfUnknown } from './unknown-rules.ts'

/** Other vendors' at-rules, and old ones that Chromium has given up. */
const DROPPED_AT_RULE = /^(-|(document|viewport)$)/

const KNOWN_AT_RULES = new Set([...BLOCK_AT_RULES, 'charset', 'import', 'namespace'])

interface SheetUse {
  source: SheetSource
  /** The `<style>` or `<link>` that it comes from. */
  owner?: Element
  /** The offset from which the sheet is not read. */
  end: number
}

/** Enters one sheet's own rules in a page's rules. */
export class SheetWalk {
  readonly #rules: PageRules
  readonly #use: SheetUse
  readonly #text: string
  readonly #environment: SelectorEnvironment
  readonly #applicable = new Set<RuleNode>()

  constructor(rules: PageRules, use: SheetUse) {
    this.#rules = rules
    this.#use = use
    this.#text = use.source.text
    this.#environment = { matcher: rules.matcher, namespaces: use.source.namespaces }
  }

  enter(nodes: readonly Node[], enclosing: EnclosingRules): void {
    this.#parseAhead(nodes)
    this.#enterAll(nodes, enclosing)
  }

  /** Parses the preludes of all the rules that could apply at once, which is far quicker than one by one. */
  #parseAhead(nodes: readonly Node[]): void {
    const { parseResults } = this.#use.source
    const unparsed = new Map<RuleNode, RuleHead>()
    walk(nodes, (node, ancestors) => {
      if (!isRule(node) || !this.#mayApply(node)) return false
      this.#applicable.add(node)
      if (!parseResults.has(node)) unparsed.set(node, ruleHeadOf(this.#text, node, ancestors))
      return node.type === 'style' || isGroup(node)
    })
    const results = parseHeads([...unparsed.values()])
    for (const [index, node] of [...unparsed.keys()].entries()) parseResults.set(node, results[index]!)
  }

  #mayApply(node: RuleNode): boolean {
    if (node.start >= this.#use.end) return false
    // A nested rule may match without its parent, as `:not(&)` does, or declare a layer.
    if (node.type === 'style')
      return node.children.some(isRule) || !this.#rules.classes.rulesOut(this.#text, node)
    // An unknown statement, such as `@apply`, is entered only to be reported.
    if (node.open < 0 && KNOWN_AT_RULES.has(node.name)) return node.name === 'layer'
    return node.name === 'media' ? mayHold(this.#conditionHolds(node)) : !DROPPED_AT_RULE.test(node.name)
  }

  #conditionHolds(node: AtRuleNode): Truth {
    const condition = this.#text.slice(node.nameEnd, node.open)
    const place = this.#use.source.locator.place(node.start)
    if (node.name === 'media') return this.#rules.mediaHolds(condition, place)
    if (node.name === 'container') return 'undecided'
    return this.#rules.supportsHolds(condition, this.#environment.namespaces, place)
  }

  #enterAll(nodes: readonly Node[], enclosing: EnclosingRules): void {
    let run: DeclarationNode[] | undefined
    for (const node of nodes) {
      if (node.type === 'declaration' && enclosing.subject) {
        if (!run) this.#addBlock((run = []), enclosing)
        run.push(node)
      }
      if (!isRule(node) || !this.#applicable.has(node)) continue
      run = undefined
      const parsed = this.#use.source.parseResults.get(node)!
      warnIfUnknown(this.#rules, this.#use.source, node, parsed)
      if (node.type === 'style') this.#enterStyle(node, parsed, enclosing)
      else this.#enterAtRule(node, parsed, enclosing)
    }
  }

  #addBlock(nodes: DeclarationNode[], enclosing: EnclosingRules): void {
    const { selectors, texts, start } = enclosing.subject!
    const { index, matcher } = this.#rules
    const { source } = this.#use
    const read = (): Declaration[] =>
      nodes.map((node) => readDeclaration(node, source, matcher.mode === 'quirks'))
    const block = { enclosing, order: this.#rules.nextOrder(), place: source.locator.place(start), read }
    selectors.forEach((selector, place) => index.add(selector, texts[place]!, block))
  }

  #enterStyle(node: StyleNode, parsed: ParseResult, enclosing: EnclosingRules): void {
    const parent = enclosing.subject
    const spans = selectorSpans(this.#text, node)
    const starts = spans.map(([start]) => triviaEnd(this.#text, start))
    const texts = spans.map(([, end], place) => tidy(this.#text.slice(starts[place], end)))
    const asts =
      parent?.isRule === false
        ? parsed.selectors?.map((ast, place) => withoutImpliedNesting(ast, texts[place]!))
        : parsed.selectors
    const selectors = selectorList(asts, this.#environment, parent?.isRule ? parent.selectors : undefined)
    if (!selectors) return
    const read = selectors.filter((_, place) => starts[place]! < this.#use.end)
    const subject = { selectors: read, texts, start: node.start, isRule: true }
    this.#enterAll(node.children, {
      ...inside(enclosing, parent?.isRule ? parent.texts.join(', ') : ''),
      subject,
    })
  }

  #enterAtRule(node: AtRuleNode, { rule }: ParseResult, enclosing: EnclosingRules): void {
    const { layer, subject } = enclosing
    const isConditional = /^(media|supports|container)$/.test(node.name)
    const truth = !isConditional || this.#conditionHolds(node)
    const inRule = inside(enclosing, tidy(this.#text.slice(node.start, preludeEnd(node))), truth)
    if (isConditional && mayHold(truth)) this.#enterAll(node.children, inRule)
    if (rule?.type === 'scope') this.#enterScope(node, rule.value, inRule)
    if (rule?.type === 'layer-statement') for (const path of rule.value.names) layer.declare(path)
    if (rule?.type === 'layer-block') {
      this.#enterAll(node.children, { ...inRule, layer: layer.declare(rule.value.name ?? []) })
    }
    if (rule?.type === 'property' && !subject?.isRule) {
      const place = this.#use.source.locator.place(node.start)
      const registration = readRegistration(this.#text, node, (what) =>
        this.#rules.warnOfUnknown(what, place),
      )
      this.#rules.register(rule.value.name, registration, layer)
    }
  }

  #enterScope(node: AtRuleNode, { scopeStart, scopeEnd }: ScopeRule, enclosing: EnclosingRules): void {
    const environment = this.#environment
    const parent = enclosing.subject
    const starts = parent ? scopeStart?.map(anchored) : scopeStart
    const roots = selectorList(starts ?? [], environment, parent?.isRule ? parent.selectors : undefined)
    const limits = selectorList((scopeEnd ?? []).map(anchored), environment)
    if (!roots || !limits) return
    const isRoot: Test = scopeStart ? anyOf(roots) : (element) => element === this.#use.owner?.parent
    const scope = scopeWithin(enclosing.scope, environment.matcher, isRoot, anyOf(limits))
    const selectors = selectorList([[NESTING]], environment)!
    const subject = { selectors, texts: [':where(:scope)'], start: node.start, isRule: false }
    this.#enterAll(node.children, { ...enclosing, scope, subject })
  }
}
