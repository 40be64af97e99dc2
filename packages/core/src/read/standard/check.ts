import type { DiagnosticCode } from '../../diagnostics/codes.ts'
import type { Finding } from '../../diagnostics/diagnostic.ts'
import { excerpt } from '../../diagnostics/wording.ts'
import type { Settings } from '../../options/types.ts'
import { hackPrefix, hasBangHack } from '../faults.ts'
import { pseudosIn } from '../grammar/selectors.ts'
import { allComponents, undeclaredPrefixOf } from '../parse/selectors.ts'
import type { ParseResult } from '../parse/visitor.ts'
import { misplacedFault, type Prologue } from '../prologue.ts'
import { startsCustomName } from '../scan/characters.ts'
import {
  type AtRuleNode,
  type DeclarationNode,
  holdsRules,
  isGroup,
  type Node,
  type RuleNode,
  type StyleNode,
  withoutVendor,
} from '../scan/tree.ts'
import { preludeFeatures } from './at-rules.ts'
import { AT_RULES, INNER_AT_RULES, type Level, SINCE_3 } from './levels.ts'
import { isSpecified } from './pseudos.ts'
import { type Feature, selectorFeatures } from './selectors.ts'

const TOP_LEVEL_ONLY = new Set(['charset', 'import', 'namespace'])
const KEYFRAME_STEP = /^\s*(from|to|([a-z-]+\s+)?[+-]?(\d*\.)?\d+(e[+-]?\d+)?%)\s*$/i

const IN_STYLE_RULES = /^(apply|contents|when|else)$/

/** Mixins and `@when` hold what the place of their use may hold. */
function holdsAnyRule(rule: RuleNode): boolean {
  return (
    rule.type === 'at-rule' && /^(mixin|macro|apply|contents|when|else|supports-condition)$/.test(rule.name)
  )
}

/** Holds a sheet to one level of CSS, and adds a finding for each thing that the level lacks. */
export class StandardCheck {
  readonly #text: string
  readonly #prologue: Prologue
  readonly #settings: Settings
  readonly #level: Level
  readonly #findings: Finding[]

  constructor(text: string, prologue: Prologue, settings: Settings, findings: Finding[]) {
    this.#text = text
    this.#prologue = prologue
    this.#settings = settings
    this.#level = settings.standard ?? '3.0'
    this.#findings = findings
  }

  /** Checks that the level has this kind of node, and has it in this place. */
  checkPlace(node: Node, ancestors: readonly RuleNode[]): void {
    if (node.type === 'declaration') this.#checkDeclaration(node)
    else if (node.type === 'at-rule') this.#checkAtRule(node, ancestors)
    else if (node.type === 'style') this.#checkStyleRule(node, ancestors.at(-1))
  }

  /** Checks a prelude from the visitor's AST. One that `isNewer` than lightningcss has none, and is well formed. */
  checkPrelude(node: RuleNode, { rule, selectors, problem }: ParseResult, isNewer: boolean): void {
    if (rule) this.#require(node, preludeFeatures(rule))
    const pseudos = node.type === 'style' && problem ? pseudosIn(this.#text.slice(node.start, node.open)) : []
    const unknown = pseudos.find((pseudo) => !isSpecified(pseudo))
    if (unknown) {
      const kind = unknown.isElement ? 'pseudo-element' : 'pseudo-class'
      const message = `"${excerpt(unknown.name)}" is not a known ${kind}. Correct its name, or unset the standard option.`
      return this.#add('not-in-standard', node.start + problem!.offset, message)
    }
    if (isNewer)
      this.#require(node, [
        [node.type === 'style' ? 'This selector' : `This form of @${excerpt(node.name)}`, SINCE_3],
      ])
    if (!selectors) return
    const features = [...selectorFeatures(selectors, this.#text.slice(node.start, node.open))]
    // A nested rule is reported as such, and not again for the `&` that lightningcss adds to it.
    const hasNesting = this.#text.slice(node.start, node.open).includes('&')
    this.#require(
      node,
      features.filter(([name]) => hasNesting || !name.includes('&')),
    )
    const undeclared = selectors
      .flatMap((selector) => [...allComponents(selector)])
      .map((component) => undeclaredPrefixOf(component, this.#prologue.prefixes))
      .find(Boolean)
    if (undeclared && this.#level === '3.0') {
      const message = `The namespace prefix "${excerpt(undeclared)}|" is not declared. Add a @namespace rule for it.`
      this.#add('invalid-selector', node.start, message)
    }
  }

  #checkDeclaration(node: DeclarationNode): void {
    const prefix = hackPrefix(this.#text, node)
    const mayAllow = prefix === '*' && (this.#level === '2.1' || this.#level === '3.0')
    if (prefix && !(mayAllow && this.#settings.starHackAllowed)) {
      const remedy = mayAllow ? 'set starHackAllowed' : 'unset the standard option'
      const message = `"${prefix}" before a property is a hack that CSS ${this.#level} does not have. Remove it, or ${remedy}.`
      this.#add('not-in-standard', node.start, message)
    }
    if (hasBangHack(this.#text, node)) {
      this.#add(
        'invalid-declaration',
        node.bang,
        'Only "important" may follow "!". Correct it, or remove it.',
      )
    }
    if (startsCustomName(this.#text, node.start)) this.#require(node, [['A custom property', SINCE_3]])
  }

  #checkStyleRule(node: StyleNode, parent: RuleNode | undefined): void {
    if (!parent || isGroup(parent) || holdsAnyRule(parent)) return
    if (parent.type === 'style') return this.#require(node, [['A nested rule', SINCE_3]])
    if (withoutVendor(parent.name) !== 'keyframes') return this.#misnested(node, 'A style rule', parent)
    const steps = this.#text.slice(node.start, node.open).replace(/\/\*[^]*?\*\//g, ' ')
    if (!steps.split(',').every((step) => KEYFRAME_STEP.test(step))) {
      const message = `"${excerpt(steps)}" is not a keyframe selector. Use "from", "to" or a percentage.`
      this.#add('invalid-selector', node.start, message)
    }
  }

  #checkAtRule(node: AtRuleNode, ancestors: readonly RuleNode[]): void {
    const { name } = node
    const subject = `@${excerpt(name)}`
    const parent = ancestors.at(-1)
    if (parent?.type === 'at-rule' && INNER_AT_RULES.get(parent.name)?.test(name)) {
      return this.#require(node, [[subject, SINCE_3]])
    }
    const levels = name === withoutVendor(name) ? (AT_RULES.get(name) ?? []) : SINCE_3
    if (!levels.includes(this.#level)) return this.#require(node, [[subject, levels]])
    if (name === 'charset' ? node !== this.#prologue.charset : parent && TOP_LEVEL_ONLY.has(name)) {
      this.#findings.push(misplacedFault(node))
    } else if (parent && !holdsAnyRule(parent)) {
      // Level 3 nests any rule in a group rule, and group rules in a style rule.
      const inStyleRule = ancestors.some((rule) => rule.type === 'style')
      const isStandard =
        this.#level === '3.0' &&
        holdsRules(parent) &&
        (!inStyleRule || isGroup(node) || IN_STYLE_RULES.test(name))
      if (!isStandard) this.#misnested(node, subject, parent)
    }
  }

  #misnested(node: Node, subject: string, parent: RuleNode): void {
    if (this.#settings.nonstrict) return
    const place = parent.type === 'style' ? 'a style rule' : `@${excerpt(parent.name)}`
    const message = `${subject} may not stand inside ${place} in CSS ${this.#level}. Move it out, or set nonstrict.`
    this.#add('invalid-nesting', node.start, message)
  }

  #require(node: Node, features: Iterable<Feature>): void {
    for (const [name, levels] of new Map(features)) {
      if (levels.includes(this.#level)) continue
      const later = levels.find((level) => level > this.#level)
      const remedy = later
        ? `Remove it, or set standard to '${later}'`
        : 'Correct it, or unset the standard option'
      this.#add('not-in-standard', node.start, `${name} is not part of CSS ${this.#level}. ${remedy}.`)
    }
  }

  #add(code: DiagnosticCode, offset: number, message: string): void {
    this.#findings.push({ code, message, offset })
  }
}
