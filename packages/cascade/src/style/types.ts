import type { Specificity, Value } from '@css-splitter/stylesheet'
import type { PageElement } from '../document/element.ts'

/** A declaration that applies to an element, and where it comes from. */
export interface AppliedDeclaration {
  /** As written, so it may be a shorthand, a logical property or an older name. */
  property: string
  /** As written, without comments or `!important`. */
  value: string
  important: boolean
  /** A sheet of the page, a `style` attribute, an attribute such as `width` or `fill`, or the browser's defaults. */
  origin: 'author' | 'style-attribute' | 'presentation-attribute' | 'user-agent'
  /** The rule's heaviest selector that matches. Absent for an attribute. */
  selector: string | undefined
  specificity: Specificity
  /** The dotted name of its cascade layer, if it is in one. */
  layer: string | undefined
  /** The conditions, layers, scopes and parent rules around it, the outermost first. */
  within: readonly string[]
  /** A local file's path, another sheet's URL, or `'user-agent'`. */
  fileName: string
  /** Counted from 1. */
  line: number
  /** Counted from 1, in UTF-16 units. */
  column: number
}

/** How an element came by its value of one longhand. */
export interface PropertyCascade {
  /** What `getValue` gives. */
  value: string | undefined
  source: 'declared' | 'inherited' | 'initial' | 'undecided'
  /** With the source `'inherited'`: the element whose declaration gave the value. */
  inheritedFrom: PageElement | undefined
  /**
   * The declaration that won. For an inherited property that the element does not declare, this and the two
   * lists are those of the nearest ancestor that does. Absent if nothing declares it, or the winner is undecided.
   */
  winner: AppliedDeclaration | undefined
  /** Whether the winner proved invalid once its `var()` was replaced, so that it acts as `unset`. */
  invalid: boolean
  /** The others, the strongest first. */
  beaten: AppliedDeclaration[]
  /** The declarations that may win, by a condition or a value that only a browser can judge, the strongest first. */
  undecided: AppliedDeclaration[]
}

/**
 * The style of an element or a pseudo-element. Values are specified values with `var()` replaced: nothing is laid
 * out, and `2em` stays `2em`. Each method throws a `CssSplitterError` for a name that is not a CSS property.
 */
export interface Style {
  /** The longhands and custom properties that a declaration sets, here or by inheritance. */
  readonly properties: readonly string[]
  /** Those of `properties` whose value cannot be decided without a browser. */
  readonly undecided: readonly string[]
  /**
   * A property's value as text; its initial value if nothing sets it. `undefined` if it is undecided, a custom
   * property without a value, or a shorthand that cannot express its longhands.
   *
   * @example style.getValue('margin-left') // 'auto', from `margin: 0 auto`
   */
  getValue(property: string): string | undefined
  /** That value as a size, colour, list and so on. It is a copy: editing it changes no style. */
  getTypedValue(property: string): Value | undefined
  /** The items of a comma-separated value, such as the layers of `background-image`. Any other value is one item. */
  getList(property: string): Value[]
  /**
   * The winning declaration of a longhand, and those that it beat. Throws for a shorthand, which has no one winner.
   *
   * @example
   * const { winner, beaten } = style.getCascade('color')
   * console.log(winner?.selector, winner?.fileName, winner?.line, beaten.length)
   */
  getCascade(property: string): PropertyCascade
}
