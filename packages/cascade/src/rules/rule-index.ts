import type { Specificity } from '@css-splitter/stylesheet'
import { compareSpecificity } from '@css-splitter/stylesheet/selectors'
import type { Selector } from 'lightningcss'
import type { Element } from '../document/element.ts'
import type { ListedSelector } from '../selectors/list.ts'
import type { Matcher } from '../selectors/matcher.ts'
import type { StyleBlock } from './style-block.ts'
import { UNSCOPED } from './scopes.ts'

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
  /** The match that it gives outside a scope, when nothing is in doubt. */
  match: Match
}

const BY_RARITY = ['id', 'class', 'attribute', 'type'] as const

type Buckets = Record<(typeof BY_RARITY)[number] | 'ancestor' | 'any', Map<string, Entry[]>>

type Key = [kind: keyof Buckets, name: string]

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
  readonly #byPseudoElement = new Map<string, Buckets>()

  constructor(matcher: Matcher) {
    this.#matcher = matcher
  }

  /** Those that some rule styles, with `''` for elements themselves. */
  get pseudoElements(): string[] {
    return [...this.#byPseudoElement.keys()]
  }

  add(selector: ListedSelector, text: string, block: StyleBlock): void {
    const { pseudoElement, specificity } = selector
    let buckets = this.#byPseudoElement.get(pseudoElement)
    if (!buckets) {
      buckets = {
        id: new Map(),
        class: new Map(),
        attribute: new Map(),
        type: new Map(),
        ancestor: new Map(),
        any: new Map(),
      }
      this.#byPseudoElement.set(pseudoElement, buckets)
    }
    const { isUndecided } = block.enclosing
    const entry = {
      selector,
      match: { block, selector: text, specificity, proximity: NO_PROXIMITY, isUndecided },
    }
    for (const [kind, name] of this.#keysOf(selector.ast)) {
      const entries = buckets[kind].get(name)
      if (!entries) buckets[kind].set(name, [entry])
      else if (entries.at(-1) !== entry) entries.push(entry)
    }
  }

  /** The best match of each block, in no order. */
  matchesOf(element: Element, pseudoElement: string): Match[] {
    const buckets = this.#byPseudoElement.get(pseudoElement)
    if (!buckets) return []
    const matches: Match[] = []
    const tryAll = (entries: Entry[] | undefined): void => {
      if (entries) for (const entry of entries) this.#try(entry, element, matches)
    }
    tryAll(buckets.any.get(''))
    tryAll(buckets.type.get(element.name.toLowerCase()))
    tryAll(buckets.id.get(this.#matcher.fold(element.attributes.get('id') ?? '')))
    for (const name of element.classes) tryAll(buckets.class.get(this.#matcher.fold(name)))
    for (const { localName } of element.attributeList) tryAll(buckets.attribute.get(localName.toLowerCase()))
    for (let above = element.parent; above && buckets.ancestor.size > 0; above = above.parent) {
      for (const name of above.classes) tryAll(buckets.ancestor.get(this.#matcher.fold(name)))
    }
    return matches
  }

  #try({ selector, match }: Entry, element: Element, matches: Match[]): void {
    for (const { root, isUndecided } of match.block.enclosing.scope?.reachesOf(element) ?? UNSCOPED) {
      const truth = selector.matchesIfFound || this.#matcher.run(selector.test, element, root)
      if (!truth) continue
      const found =
        truth === true && !root
          ? match
          : {
              ...match,
              proximity: root ? element.depth - root.depth : NO_PROXIMITY,
              isUndecided: match.isUndecided || isUndecided || truth !== true,
            }
      const rival = matches.findIndex(
        (other) => other.block === found.block && other.isUndecided === found.isUndecided,
      )
      if (rival < 0) matches.push(found)
      else if (byPrecedence(found, matches[rival]!) < 0) matches[rival] = found
    }
  }

  /** An element that matches has one of these. */
  #keysOf(selector: Selector): Key[] {
    const rightmost = selector.slice(selector.findLastIndex(({ type }) => type === 'combinator') + 1)
    for (const kind of BY_RARITY) {
      const component = rightmost.findLast(({ type }) => type === kind)
      if (!component || !('name' in component)) continue
      const keepsCase = kind === 'id' || kind === 'class'
      return [[kind, keepsCase ? this.#matcher.fold(component.name) : component.name.toLowerCase()]]
    }
    for (const component of rightmost) {
      if (component.type !== 'pseudo-class' || (component.kind !== 'is' && component.kind !== 'where'))
        continue
      const keys = component.selectors.flatMap((inner) => this.#keysOf(inner))
      if (keys.every(([kind]) => kind !== 'any')) return keys
    }
    // Such as `.list > *`, which would otherwise be tried on every element.
    const [first, next] = selector
    const isAncestor =
      first?.type === 'class' && next?.type === 'combinator' && /^(child|descendant)$/.test(next.value)
    return [isAncestor ? ['ancestor', this.#matcher.fold(first.name)] : ['any', '']]
  }
}
