import {
  allComponents,
  callOf,
  innerSelectors,
  type Namespaces,
  unescapeCss,
} from '@css-splitter/core/syntax'
import { isSupported, parseSelectors, unknownNameIn } from '@css-splitter/stylesheet/selectors'
import { componentsOf, tidy } from '../properties/components.ts'
import { standardName } from '../properties/data.ts'
import { isKnown } from '../properties/shorthands.ts'
import { validityOf } from '../properties/validity.ts'
import { conditionHolds } from './condition.ts'
import type { Truth } from './truth.ts'

const NEEDS_BROWSER = /^(font-tech|font-format|at-rule|named-feature)$/

/** Is told of a name that is taken as unsupported, and may just be newer than we are. */
type OnUnknown = (name: string) => void

function declarationHolds(text: string, onUnknown: OnUnknown): Truth {
  const [, name, value] = /^([^\s:]+) ?:(.*)$/s.exec(tidy(text)) ?? []
  if (name === undefined) return false
  const property = standardName(unescapeCss(name))
  const validity = validityOf(property, value!.replace(/! ?important$/i, '').trim())
  if (validity === 'unknown') onUnknown(isKnown(property) ? tidy(text) : property)
  return validity === 'undecided' ? validity : validity === 'valid'
}

function selectorHolds(text: string, namespaces: Namespaces, onUnknown: OnUnknown): boolean {
  const [selector, ...others] = parseSelectors(text) ?? []
  if (!selector || others.length > 0) return false
  const unknown = unknownNameIn(selector)
  if (unknown) onUnknown(unknown)
  // Here even `:is()` forgives nothing.
  const inner = [...allComponents(selector)].flatMap(innerSelectors)
  return [selector, ...inner].every((each) => isSupported(each, namespaces))
}

/** https://drafts.csswg.org/css-conditional-3/#at-supports. Nothing for a condition that is invalid. */
export function supportsHolds(
  condition: string,
  namespaces: Namespaces,
  onUnknown: OnUnknown,
): Truth | undefined {
  return conditionHolds(componentsOf(condition), (test) => {
    const { name, inside } = callOf(test)!
    if (name === '') return declarationHolds(inside, onUnknown)
    if (name === 'selector') return selectorHolds(inside, namespaces, onUnknown)
    if (NEEDS_BROWSER.test(name)) return 'undecided'
    if (!name.startsWith('-')) onUnknown(`${name}()`)
    return false
  })
}
