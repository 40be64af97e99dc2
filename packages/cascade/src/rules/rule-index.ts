import { getOrInsert } from '@css-splitter/core/collections'
import type { Specificity } from '@css-splitter/stylesheet'
import { compareSpecificity } from '@css-splitter/stylesheet/selectors'
import type { Selector } from 'lightningcss'
import type { Element } from '../document/element.ts'
import type { ListedSelector } from '../selectors/list.ts'
import type { Matcher } from '../selectors/matcher.ts'
import type { StyleBlock } from './style-block.ts'

/** A block that applies to an element. */
export interface Match {
  block: StyleBlock
  /** The text of the heaviest selector that matches; absent for an attribute. */
  selector: string | undefined
  specificity: Specificity
  /** The generations up to the scope's root. */
  proximity: number
  isUndecided: boolean
}

interface Entry {
  selector: ListedSelector
  text: string
  block: StyleBlock
}

const BY_RARITY = ['id', 'class', 'attribute', 'type'] as const
const ANY_ELEMENT = '*'

/** Names are indexed in lower case, as some modes ignore case. The selector's own test decides. */
function keyOf(kind: (typeof BY_RARITY)[number], name: string): string {
  return `${kind} ${name.toLowerCase()}`
}

/** Every element that matches has this key. */
function keyOfSelector(selector: Selector): string {
  const rightmost = selector.slice(selector.findLastIndex(({ type }) => type === 'combinator') + 1)
  for (const kind of BY_RARITY) {
    const component = rightmost.findLast(({ type }) => type === kind)
    if (component && 'name' in component) return keyOf(kind, component.name)
  }
  return ANY_ELEMENT
}

function keysOfElement({ name, attributes, classes, attributeList }: Element): string[] {
  return [
    ANY_ELEMENT,
    keyOf('type', name),
    keyOf('id', attributes.get('id') ?? ''),
    ...classes.map((className) => keyOf('class', className)),
    ...attributeList.map(({ localName }) => keyOf('attribute', localName)),
  ]
}

/** Orders matches of one layer, the winner first. */
export function byPrecedence(one: Match, other: Match): number {
  return (
    compareSpecificity(other.specificity, one.specificity) ||
    one.proximity - other.proximity ||
    other.block.order - one.block.order
  )
}

export const NO_PROXIMITY = Number.MAX_SAFE_INTEGER

/** Selectors by a name that their rightmost compound needs, so that an element tries only a few. */
export class RuleIndex {
  readonly #matcher: Matcher
  readonly #byPseudoElement = new Map<string, Map<string, Entry[]>>()

  constructor(matcher: Matcher) {
    this.#matcher = matcher
  }

  /** Those that some rule styles, with `''` for elements themselves. */
  get pseudoElements(): string[] {
    return [...this.#byPseudoElement.keys()]
  }

  add(selector: ListedSelector, text: string, block: StyleBlock): void {
    const byKey = getOrInsert(this.#byPseudoElement, selector.pseudoElement, () => new Map())
    getOrInsert(byKey, keyOfSelector(selector.ast), () => []).push({ selector, text, block })
  }

  /** The best match of each block, in no order. */
  matchesOf(element: Element, pseudoElement: string): Match[] {
    const byKey = this.#byPseudoElement.get(pseudoElement)
    const matches: Match[] = []
    for (const key of keysOfElement(element)) {
      for (const entry of byKey?.get(key) ?? []) this.#try(entry, element, matches)
    }
    return matches
  }

  #try({ selector, text, block }: Entry, element: Element, matches: Match[]): void {
    for (const { root, isUndecided } of block.enclosing.scope(element)) {
      const answer = this.#matcher.run(selector.test, element, root)
      if (!answer) continue
      const found: Match = {
        block,
        selector: text,
        specificity: selector.specificity,
        proximity: root ? element.depth - root.depth : NO_PROXIMITY,
        isUndecided: block.enclosing.isUndecided || isUndecided || answer === 'undecided',
      }
      const rival = matches.findIndex(
        (other) => other.block === block && other.isUndecided === found.isUndecided,
      )
      if (rival < 0) matches.push(found)
      else if (byPrecedence(found, matches[rival]!) < 0) matches[rival] = found
    }
  }
}
