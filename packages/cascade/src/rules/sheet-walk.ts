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
import type { Surroundings } from '../selectors/compile.ts'
import { anyOf, type ListedSelector, selectorList } from '../selectors/list.ts'
import { placeIn } from '../sheets/place.ts'
import type { SheetSource } from '../sheets/reader.ts'
import { Block, type Setting } from './block.ts'
import { readDeclaration } from './declarations.ts'
import { readRegistration } from './registered.ts'
import type { Rules } from './rules.ts'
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

/** Enters one sheet's own rules in a page's `Rules`. */
export class SheetWalk {
  readonly #rules: Rules
  readonly #use: SheetUse
  readonly #text: string
  readonly #around: Surroundings
  /** Holds only the rules that could apply. */
  readonly #verdicts = new Map<Node, ParseResult>()
  readonly #media = new Map<string, Truth>()

  constructor(rules: Rules, use: SheetUse) {
    this.#rules = rules
    this.#use = use
    this.#text = use.source.text
    const declared = parsePreludes(use.source.namespaces.map((node) => ruleHeadOf(this.#text, node)))
    const namespaces = declared.flatMap(({ rule }) =>
      rule?.type === 'namespace' ? [[rule.value.prefix ?? '', rule.value.url] as const] : [],
    )
    this.#around = { matcher: rules.matcher, namespaces: new Map(namespaces) }
  }

  enter(nodes: readonly Node[], setting: Setting): void {
    const asked: RuleNode[] = []
    const probes: RuleHead[] = []
    walk(nodes, (node, ancestors) => {
      if (!isRule(node) || node.start >= this.#use.end) return false
      if (
        node.type === 'style'
          ? this.#isRuledOut(node)
          : !isGroup(node) && node.name !== 'layer' && node.name !== 'property'
      )
        return false
      const known = this.#use.source.verdicts.get(node)
      if (known) this.#verdicts.set(node, known)
      else {
        asked.push(node)
        probes.push(ruleHeadOf(this.#text, node, ancestors))
      }
      return node.type === 'style' || node.name !== 'media' || Boolean(this.#mediaHolds(node))
    })
    parsePreludes(probes, true).forEach((verdict, index) => {
      this.#verdicts.set(asked[index]!, verdict)
      this.#use.source.verdicts.set(asked[index]!, verdict)
    })
    this.#enterAll(nodes, setting, undefined)
  }

  #isRuledOut(node: StyleNode): boolean {
    // A nested rule may match without its parent, as `:not(&)` does, or declare a layer.
    return !node.children.some(isRule) && this.#rules.classes.rulesOut(this.#use.source, node)
  }

  #mediaHolds(node: AtRuleNode): Truth {
    const query = this.#text.slice(node.nameEnd, node.open)
    if (!this.#media.has(query)) this.#media.set(query, mediaHolds(query, this.#rules.device))
    return this.#media.get(query)!
  }

  #enterAll(nodes: readonly Node[], setting: Setting, subject: Subject | undefined): void {
    let run: DeclarationNode[] | undefined
    for (const node of nodes) {
      if (node.type === 'declaration' && subject) {
        if (!run) this.#addBlock((run = []), setting, subject)
        run.push(node)
      }
      const verdict = this.#verdicts.get(node)
      if (!verdict || !isRule(node)) continue
      run = undefined
      if (verdict.unread)
        this.#rules.warn(
          this.#use.source,
          node.start,
          'This rule is too complex to read, so it is left out. Simplify it.',
        )
      else if (node.type === 'style') this.#enterStyle(node, verdict, setting, subject)
      else this.#enterAtRule(node, verdict, setting, subject)
    }
  }

  #addBlock(nodes: DeclarationNode[], setting: Setting, { selectors, texts, start }: Subject): void {
    const { index, matcher } = this.#rules
    const { source } = this.#use
    const block = new Block(setting, this.#rules.nextOrder(), {
      read: () => nodes.map((node) => readDeclaration(node, source, matcher.mode === 'quirks')),
      place: () => placeIn(source, start),
    })
    selectors.forEach((selector, place) => index.add(selector, texts[place]!, block))
  }

  #enterStyle(node: StyleNode, verdict: ParseResult, setting: Setting, parent: Subject | undefined): void {
    const commas = node.selectors > 1 ? listCommas(this.#text, node.start, node.open) : []
    const starts = [node.start, ...commas.map((comma) => triviaEnd(this.#text, comma + 1))]
    const texts = starts.map((start, place) => tidy(this.#text.slice(start, commas[place] ?? node.open)))
    const asts =
      parent?.isRule === false
        ? verdict.selectors?.map((ast, place) => withoutImpliedNesting(ast, texts[place]!))
        : verdict.selectors
    const selectors = selectorList(asts, this.#around, parent?.isRule ? parent.selectors : undefined)
    if (!selectors) return
    const read = selectors.filter((_, place) => starts[place]! < this.#use.end)
    const inside = parent?.isRule
      ? { ...setting, within: [...setting.within, parent.texts.join(', ')] }
      : setting
    this.#enterAll(node.children, inside, { selectors: read, texts, start: node.start, isRule: true })
  }

  #enterAtRule(
    node: AtRuleNode,
    { rule }: ParseResult,
    setting: Setting,
    subject: Subject | undefined,
  ): void {
    const prelude = tidy(this.#text.slice(node.start, preludeEnd(node)))
    const inside = { ...setting, within: [...setting.within, prelude] }
    const enterIf = (truth: Truth): void => {
      if (truth === true) this.#enterAll(node.children, inside, subject)
      if (truth === 'undecided') this.#enterAll(node.children, { ...inside, isUndecided: true }, subject)
    }
    if (node.name === 'media') enterIf(this.#mediaHolds(node))
    else if (node.name === 'container') enterIf('undecided')
    else if (rule?.type === 'supports') enterIf(supportsHolds(rule.value.condition, this.#around.namespaces))
    else if (rule?.type === 'layer-statement') rule.value.names.forEach((path) => setting.layer.declare(path))
    else if (rule?.type === 'layer-block') {
      this.#enterAll(
        node.children,
        { ...inside, layer: setting.layer.declare(rule.value.name ?? []) },
        subject,
      )
    } else if (rule?.type === 'scope') this.#enterScope(node, rule.value, inside, subject)
    else if (rule?.type === 'property' && !subject?.isRule) {
      this.#rules.register(rule.value.name, readRegistration(this.#text, node), setting.layer)
    }
  }

  #enterScope(
    node: AtRuleNode,
    { scopeStart, scopeEnd }: ScopeRule,
    setting: Setting,
    parent: Subject | undefined,
  ): void {
    const around = this.#around
    const roots = selectorList(
      parent ? (scopeStart ?? []).map(anchored) : (scopeStart ?? []),
      around,
      parent?.isRule ? parent.selectors : undefined,
    )
    const limits = selectorList((scopeEnd ?? []).map(anchored), around)
    if (!roots || !limits) return
    const isRoot = scopeStart
      ? anyOf(roots)
      : (element: Element): boolean => element === this.#use.owner?.parent
    const scope = new Scope(around.matcher, { isRoot, isLimit: anyOf(limits), outer: setting.scope })
    const subject = {
      selectors: selectorList([[NESTING]], around)!,
      texts: [':where(:scope)'],
      start: node.start,
      isRule: false,
    }
    this.#enterAll(node.children, { ...setting, scope }, subject)
  }
}
