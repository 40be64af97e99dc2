import {
  type AtRuleNode,
  type DeclarationNode,
  isGroup,
  isRule,
  listCommas,
  type Node,
  parsePreludes,
  type ParseResult,
  preludeEnd,
  type RuleHead,
  ruleHeadOf,
  type RuleNode,
  type StyleNode,
  triviaEnd,
  walk,
} from '@css-splitter/core/syntax'
import type { ScopeRule } from 'lightningcss'
import { mediaHolds } from '../conditions/media.ts'
import { supportsHolds } from '../conditions/supports.ts'
import type { Truth } from '../conditions/truth.ts'
import type { Element } from '../document/element.ts'
import { tidy } from '../properties/components.ts'
import type { SelectorEnvironment } from '../selectors/compile.ts'
import { anyOf, type ListedSelector, selectorList } from '../selectors/list.ts'
import { placeIn } from '../sheets/place.ts'
import type { SheetSource } from '../sheets/reader.ts'
import { StyleBlock, type EnclosingRules } from './style-block.ts'
import { readDeclaration } from './declarations.ts'
import { readRegistration } from './registered.ts'
import type { PageRules } from './page-rules.ts'
import { anchored, NESTING, Scope, withoutImpliedNesting } from './scopes.ts'

/** What the declarations of a block apply to. */
interface Subject {
  selectors: ListedSelector[]
  texts: string[]
  /** The offset of its rule. */
  start: number
  /** False in `@scope`, where it stands for the root. */
  isRule: boolean
}

export interface SheetUse {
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
  /** Holds only the rules that could apply. */
  readonly #parseResults = new Map<Node, ParseResult>()
  readonly #media = new Map<string, Truth>()

  constructor(rules: PageRules, use: SheetUse) {
    this.#rules = rules
    this.#use = use
    this.#text = use.source.text
    const declared = parsePreludes(use.source.namespaces.map((node) => ruleHeadOf(this.#text, node)))
    const namespaces = declared.flatMap(({ rule }) =>
      rule?.type === 'namespace' ? [[rule.value.prefix ?? '', rule.value.url] as const] : [],
    )
    this.#environment = { matcher: rules.matcher, namespaces: new Map(namespaces) }
  }

  enter(nodes: readonly Node[], enclosing: EnclosingRules): void {
    const asked: RuleNode[] = []
    const heads: RuleHead[] = []
    walk(nodes, (node, ancestors) => {
      if (!isRule(node) || node.start >= this.#use.end) return false
      if (
        node.type === 'style'
          ? this.#isRuledOut(node)
          : !isGroup(node) && node.name !== 'layer' && node.name !== 'property'
      )
        return false
      const known = this.#use.source.parseResults.get(node)
      if (known) this.#parseResults.set(node, known)
      else {
        asked.push(node)
        heads.push(ruleHeadOf(this.#text, node, ancestors))
      }
      return node.type === 'style' || node.name !== 'media' || Boolean(this.#mediaHolds(node))
    })
    parsePreludes(heads, true).forEach((parsed, index) => {
      this.#parseResults.set(asked[index]!, parsed)
      this.#use.source.parseResults.set(asked[index]!, parsed)
    })
    this.#enterAll(nodes, enclosing, undefined)
  }

  #isRuledOut(node: StyleNode): boolean {
    // A nested rule may match without its parent, as `:not(&)` does, or declare a layer.
    return !node.children.some(isRule) && this.#rules.classes.rulesOut(this.#text, node)
  }

  #mediaHolds(node: AtRuleNode): Truth {
    const query = this.#text.slice(node.nameEnd, node.open)
    if (!this.#media.has(query)) this.#media.set(query, mediaHolds(query, this.#rules.device))
    return this.#media.get(query)!
  }

  #enterAll(nodes: readonly Node[], enclosing: EnclosingRules, subject: Subject | undefined): void {
    let run: DeclarationNode[] | undefined
    for (const node of nodes) {
      if (node.type === 'declaration' && subject) {
        if (!run) this.#addBlock((run = []), enclosing, subject)
        run.push(node)
      }
      const parsed = this.#parseResults.get(node)
      if (!parsed || !isRule(node)) continue
      run = undefined
      if (parsed.unread)
        this.#rules.warn(
          this.#use.source,
          node.start,
          'This rule is too complex to read, so it is left out. Simplify it.',
        )
      else if (node.type === 'style') this.#enterStyle(node, parsed, enclosing, subject)
      else this.#enterAtRule(node, parsed, enclosing, subject)
    }
  }

  #addBlock(nodes: DeclarationNode[], enclosing: EnclosingRules, { selectors, texts, start }: Subject): void {
    const { index, matcher } = this.#rules
    const { source } = this.#use
    const block = new StyleBlock(enclosing, this.#rules.nextOrder(), {
      read: () => nodes.map((node) => readDeclaration(node, source, matcher.mode === 'quirks')),
      place: () => placeIn(source, start),
    })
    selectors.forEach((selector, place) => index.add(selector, texts[place]!, block))
  }

  #enterStyle(
    node: StyleNode,
    parsed: ParseResult,
    enclosing: EnclosingRules,
    parent: Subject | undefined,
  ): void {
    const commas = node.selectors > 1 ? listCommas(this.#text, node.start, node.open) : []
    const starts = [node.start, ...commas.map((comma) => triviaEnd(this.#text, comma + 1))]
    const texts = starts.map((start, place) => tidy(this.#text.slice(start, commas[place] ?? node.open)))
    const asts =
      parent?.isRule === false
        ? parsed.selectors?.map((ast, place) => withoutImpliedNesting(ast, texts[place]!))
        : parsed.selectors
    const selectors = selectorList(asts, this.#environment, parent?.isRule ? parent.selectors : undefined)
    if (!selectors) return
    const read = selectors.filter((_, place) => starts[place]! < this.#use.end)
    const inside = parent?.isRule
      ? { ...enclosing, within: [...enclosing.within, parent.texts.join(', ')] }
      : enclosing
    this.#enterAll(node.children, inside, { selectors: read, texts, start: node.start, isRule: true })
  }

  #enterAtRule(
    node: AtRuleNode,
    { rule }: ParseResult,
    enclosing: EnclosingRules,
    subject: Subject | undefined,
  ): void {
    const prelude = tidy(this.#text.slice(node.start, preludeEnd(node)))
    const inside = { ...enclosing, within: [...enclosing.within, prelude] }
    const enterIf = (truth: Truth): void => {
      if (truth === true) this.#enterAll(node.children, inside, subject)
      if (truth === 'undecided') this.#enterAll(node.children, { ...inside, isUndecided: true }, subject)
    }
    if (node.name === 'media') enterIf(this.#mediaHolds(node))
    else if (node.name === 'container') enterIf('undecided')
    else if (rule?.type === 'supports')
      enterIf(supportsHolds(rule.value.condition, this.#environment.namespaces))
    else if (rule?.type === 'layer-statement')
      rule.value.names.forEach((path) => enclosing.layer.declare(path))
    else if (rule?.type === 'layer-block') {
      this.#enterAll(
        node.children,
        { ...inside, layer: enclosing.layer.declare(rule.value.name ?? []) },
        subject,
      )
    } else if (rule?.type === 'scope') this.#enterScope(node, rule.value, inside, subject)
    else if (rule?.type === 'property' && !subject?.isRule) {
      this.#rules.register(rule.value.name, readRegistration(this.#text, node), enclosing.layer)
    }
  }

  #enterScope(
    node: AtRuleNode,
    { scopeStart, scopeEnd }: ScopeRule,
    enclosing: EnclosingRules,
    parent: Subject | undefined,
  ): void {
    const environment = this.#environment
    const roots = selectorList(
      parent ? (scopeStart ?? []).map(anchored) : (scopeStart ?? []),
      environment,
      parent?.isRule ? parent.selectors : undefined,
    )
    const limits = selectorList((scopeEnd ?? []).map(anchored), environment)
    if (!roots || !limits) return
    const isRoot = scopeStart
      ? anyOf(roots)
      : (element: Element): boolean => element === this.#use.owner?.parent
    const scope = new Scope(environment.matcher, { isRoot, isLimit: anyOf(limits), outer: enclosing.scope })
    const subject = {
      selectors: selectorList([[NESTING]], environment)!,
      texts: [':where(:scope)'],
      start: node.start,
      isRule: false,
    }
    this.#enterAll(node.children, { ...enclosing, scope }, subject)
  }
}
