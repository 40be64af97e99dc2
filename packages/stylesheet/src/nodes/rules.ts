import { excerpt } from '@css-splitter/core/diagnostics'
import { divideList } from '@css-splitter/core/syntax'
import { SelectorList } from '../selectors/list.ts'
import type { Selector, SelectorsInput } from '../selectors/selector.ts'
import { checkPart, editError } from '../text/check.ts'
import { commentsIn, edges } from '../text/edges.ts'
import { BlockRule } from './block-rule.ts'
import { BaseNode, PIECE } from './node.ts'
import { atRuleName, readPrelude, setPrelude, writePrelude } from './prelude.ts'

/**
 * A style rule: selectors, and a block of declarations and nested rules.
 *
 * @example
 * const [block] = parse('a, b { top: 0 }').contents
 * block.removeSelector('a')
 * block.setSelectors([...block.selectors, '.c'])
 * String(block) // → 'b, .c { top: 0 }'
 */
export class DeclarationBlock extends BlockRule {
  readonly type = 'declaration-block'
  #selectorList: SelectorList | undefined

  get #list(): SelectorList {
    return (this.#selectorList ??= new SelectorList(this, this[PIECE]))
  }

  get selectors(): readonly Selector[] {
    return this.#list.selectors
  }

  /** @throws {CssSplitterError} if there are none, or a new one is not valid. */
  setSelectors(selectors: SelectorsInput): void {
    this.#list.set(selectors)
  }

  /** Removes a selector, given as itself or as text, and says if it was there. The last takes the block with it. */
  removeSelector(selector: string | Selector): boolean {
    return this.#list.remove(selector)
  }
}

abstract class BlockAtRule extends BlockRule {
  /** In lower case, without the `@`. */
  get name(): string {
    return atRuleName(this[PIECE])
  }

  /** The CSS between the name and the block, such as a media query. */
  get prelude(): string {
    return readPrelude(this[PIECE])
  }

  set prelude(prelude: string) {
    setPrelude(this[PIECE], prelude)
  }
}

/** `@media`, `@supports`, `@layer` and the like. Nested in a style rule, it can hold declarations too. */
export class GroupRule extends BlockAtRule {
  readonly type = 'group-rule'
}

/** An at-rule with declarations, such as `@font-face` or `@page`, or an unknown one with a block. */
export class AtRule extends BlockAtRule {
  readonly type = 'at-rule'
}

/** `@keyframes`, with or without a vendor's prefix. Its prelude names the animation, and it holds the steps. */
export class Keyframes extends BlockAtRule {
  readonly type = 'keyframes'
}

/** A step of `@keyframes`. */
export class Keyframe extends BlockRule {
  readonly type = 'keyframe'

  /** Where in the animation it applies, as CSS: `['from', '50%']`. */
  get offsets(): readonly string[] {
    return Object.freeze(divideList(readPrelude(this[PIECE])).map((text) => edges(text)[1]))
  }

  set offsets(offsets: readonly string[]) {
    const piece = this[PIECE]
    const checked = [offsets].flat().map((offset) => checkPart(piece, 'offset', offset, ';{'))
    const text = checked.join(', ')
    if (!/^[\w.+]/.test(text))
      throw editError(piece, `"${excerpt(text)}" is not an offset. Give "from", "to" or a percentage.`)
    if (text === this.offsets.join(', ')) return
    // The comments between the old offsets are in none of them.
    const gaps = divideList(readPrelude(piece)).flatMap((member) => edges(member).toSpliced(1, 1))
    writePrelude(piece, text + commentsIn(gaps.join('')))
  }
}

/** Text that is neither a rule nor a declaration. Browsers drop it; `toString()` gives it. */
export class Unparsed extends BaseNode {
  readonly type = 'unparsed'
}
