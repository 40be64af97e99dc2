// CSS outruns lightningcss, so its rejection of a prelude is no proof of a mistake. A rule is called faulty only if
// it also breaks the forward-compatible grammar of its specification. Cutting still treats it as one that a browser
// may drop.

import { readAddress, readImport } from '../import-rule.ts'
import type { RuleHead } from '../parse/visitor.ts'
import { nameEnd, triviaEnd } from '../scan/characters.ts'
import { callOf, divideList, topLevelOf } from '../scan/tokens.ts'
import { isContainerConditionList, isMediaQueryList, isSupportsCondition } from './conditions.ts'
import { isSelectorList } from './selectors.ts'

const componentsOf = (text: string): string[] => topLevelOf(text, { keepsTrivia: false })

/** What follows the layer and `supports()` is a media query list, in which any other function is a test. */
function isImport(parameters: string): boolean {
  const rule = readImport(parameters)
  if (!rule || /^layer\(/i.test(rule.media)) return false
  const [first = '', ...rest] = componentsOf(rule.media)
  // A function before the queries is a newer condition, such as `scope()`.
  return isMediaQueryList(rule.media) || (Boolean(callOf(first)?.name) && isMediaQueryList(rest.join(' ')))
}

function isNamespace(parameters: string): boolean {
  const afterPrefix = nameEnd(parameters, triviaEnd(parameters, 0))
  const address = readAddress(parameters) ?? readAddress(parameters, afterPrefix)
  return address !== undefined && triviaEnd(parameters, address.end) >= parameters.length
}

/** https://drafts.csswg.org/css-cascade-6/#scope-syntax */
function isScope(parameters: string): boolean {
  const components = componentsOf(parameters)
  const outline = components.map((component) =>
    callOf(component)?.name === '' ? '()' : component.toLowerCase(),
  )
  const lists = components.flatMap((component) => callOf(component)?.inside ?? [])
  const isElementFree = (list: string): boolean => !list.includes('::') && isSelectorList(list, true)
  return /^(\(\))? ?(to \(\))?$/.test(outline.join(' ')) && lists.every(isElementFree)
}

/** A name, and pseudo-classes that are known or take arguments, such as `:nth(2)`. */
const PAGE_SELECTOR =
  /^\s*(?=\S)[a-z_-]?[\w-]*(:(left|right|first|blank|recto|verso|[a-z-]+\([^()]+\)))*\s*$/i
const CUSTOM_NAME = /^\s*--[^\s,;(){}]+\s*$/

type Grammar = (parameters: string) => boolean

const BLOCK_RULES: Record<string, Grammar> = {
  media: isMediaQueryList,
  supports: isSupportsCondition,
  container: isContainerConditionList,
  scope: isScope,
  page: (parameters) => divideList(parameters).every((selector) => PAGE_SELECTOR.test(selector)),
  property: (parameters) => divideList(parameters).every((name) => CUSTOM_NAME.test(name)),
}
const STATEMENTS: Record<string, Grammar> = { import: isImport, namespace: isNamespace }

/** For a rule that lightningcss rejects: whether it is well formed all the same, and may be newer CSS. */
export function isWellFormed({ prelude, atRule, nested = false }: RuleHead): boolean {
  if (!atRule) return isSelectorList(prelude, nested)
  const grammars = atRule.hasBlock ? BLOCK_RULES : STATEMENTS
  const parameters = prelude.slice(nameEnd(prelude, 1))
  return Object.hasOwn(grammars, atRule.name) && grammars[atRule.name]!(parameters)
}
