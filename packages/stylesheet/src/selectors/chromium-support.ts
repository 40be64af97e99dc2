import {
  allComponents,
  innerSelectors,
  type Namespaces,
  undeclaredPrefixOf,
  vendorOf,
} from '@css-splitter/core/syntax'
import type { Selector, SelectorComponent } from 'lightningcss'
import { ANY_WEBKIT_ELEMENT, mayFollow, PSEUDO_CLASSES, PSEUDO_ELEMENTS } from './pseudos.ts'

// lightningcss knows every browser's names, and keeps those that it does not know. This says what Chromium keeps.

type Pseudo = SelectorComponent & { type: 'pseudo-class' | 'pseudo-element' }

/** Put before a name, it makes lightningcss pass the name on unread. */
export const DISGUISE = 'as-in-chromium-'

const WEBKIT_PSEUDO_CLASS = /^::-webkit-(any-link|autofill|drag|full-page-media|full-screen(-ancestor)?)$/

const isPseudo = (component: SelectorComponent): component is Pseudo =>
  component.type === 'pseudo-class' || component.type === 'pseudo-element'

const isPseudoElement = (component: SelectorComponent): boolean => component.type === 'pseudo-element'

/** The fields of a pseudo-class or pseudo-element that hold its arguments. */
function argumentsOf(pseudo: Pseudo): [string, unknown][] {
  return Object.entries(pseudo).filter(([key, value]) => value && !/^(type|kind|vendorPrefix)$/.test(key))
}

/** Such as `:hover` or `::part()`. An older name for a standard one, such as `:-webkit-any-link`, gives that. */
function nameOf(pseudo: Pseudo): string {
  const colons = pseudo.type === 'pseudo-class' ? ':' : '::'
  if (pseudo.kind === 'custom' || pseudo.kind === 'custom-function') {
    const name = pseudo.name.toLowerCase().replace(DISGUISE, '')
    return colons + name + (pseudo.kind === 'custom' ? '' : '()')
  }
  if (pseudo.kind === 'webkit-scrollbar') {
    if (pseudo.type === 'pseudo-class') return `:${pseudo.value}`
    return `::-webkit-${pseudo.value.replace(/^(?!scrollbar|resizer)/, 'scrollbar-')}`
  }
  const hasArguments = argumentsOf(pseudo).length > 0
  return colons + pseudo.kind.replace(/-function$/, '') + (hasArguments ? '()' : '')
}

/** Its name in the tables of pseudos.ts, if Chromium has it. */
function knownNameOf(pseudo: Pseudo): string | undefined {
  const name = nameOf(pseudo)
  const vendor = vendorOf(pseudo)
  if (vendor !== undefined && vendor !== 'webkit' && vendor !== 'internal') return undefined
  if (pseudo.type === 'pseudo-class') return PSEUDO_CLASSES.has(name) ? name : undefined
  const isPrefixed = vendor === 'webkit' && pseudo.kind !== 'webkit-scrollbar' && !name.endsWith('()')
  if (isPrefixed) return WEBKIT_PSEUDO_CLASS.test(name) ? undefined : ANY_WEBKIT_ELEMENT
  return PSEUDO_ELEMENTS.has(name) ? name : undefined
}

function hasValidArguments(pseudo: Pseudo, name: string, namespaces: Namespaces): boolean {
  // These two forgive what they cannot read.
  if (name === ':is()' || name === ':where()') return true
  if (pseudo.kind === 'lang') return pseudo.languages.length === 1
  if (pseudo.kind === 'picker-function') return pseudo.identifier.toLowerCase() === 'select'
  const inner = innerSelectors(pseudo)
  if (inner.length === 0) return !/^:(has|not|any)\(/.test(name)
  const takesCompounds = /^(:any|:host|::slotted|::cue)\(/.test(name)
  if ((takesCompounds || name === ':has()') && inner.some(holdsHas)) return false
  if (takesCompounds && inner.flat().some(({ type }) => type === 'combinator')) return false
  return inner.every((selector) => isSupportedInside(selector, namespaces))
}

/** Whether it has a `:has()` that no `:is()` or `:where()` forgives. */
export function holdsHas(selector: Selector): boolean {
  return selector.filter(isPseudo).some((pseudo) => {
    const isForgiving = pseudo.kind === 'is' || pseudo.kind === 'where'
    return pseudo.kind === 'has' || (!isForgiving && innerSelectors(pseudo).some(holdsHas))
  })
}

function isSupportedComponent(component: SelectorComponent, namespaces: Namespaces): boolean {
  if (undeclaredPrefixOf(component, namespaces) !== undefined) return false
  if (component.type === 'attribute')
    return component.operation?.caseSensitivity !== 'explicit-case-sensitive'
  if (!isPseudo(component)) return true
  const name = knownNameOf(component)
  return name !== undefined && hasValidArguments(component, name, namespaces)
}

function fitsAfter(pseudoElement: string, component: SelectorComponent): boolean {
  if (!isPseudo(component)) return false
  const name = knownNameOf(component) ?? ''
  if (name === ':is()' || name === ':where()') return !/^::(column|slotted)/.test(pseudoElement)
  if (name !== ':not()') return mayFollow(pseudoElement, name)
  return innerSelectors(component)
    .flat()
    .every((inner) => fitsAfter(pseudoElement, inner))
}

/** Whether all that follows a pseudo-element may follow it. */
export function hasValidEnding(selector: Selector): boolean {
  let pseudoElement: string | undefined
  for (const component of selector) {
    if (pseudoElement && !fitsAfter(pseudoElement, component)) return false
    if (component.type === 'pseudo-element') pseudoElement = knownNameOf(component) ?? nameOf(component)
  }
  return true
}

/** Whether Chromium accepts a selector. */
export function isSupported(selector: Selector, namespaces: Namespaces): boolean {
  // `&a` is invalid: a type comes first.
  const hasLateType = selector.some(
    ({ type }, index) => selector[index - 1]?.type === 'nesting' && (type === 'type' || type === 'universal'),
  )
  const areKnown = selector.every((component) => isSupportedComponent(component, namespaces))
  return !hasLateType && areKnown && hasValidEnding(selector)
}

/** The same for the argument of a pseudo-class, which can hold no pseudo-element. */
export function isSupportedInside(selector: Selector, namespaces: Namespaces): boolean {
  return !selector.some(isPseudoElement) && isSupported(selector, namespaces)
}

/** The first name that may be newer than our tables. Other vendors' names are known to be dropped. */
export function unknownNameIn(selector: Selector): string | undefined {
  for (const component of allComponents(selector)) {
    if (isPseudo(component) && !vendorOf(component) && !knownNameOf(component)) return nameOf(component)
    if (isPseudo(component) && component.kind === 'picker-function' && !isSupported([component], new Map()))
      return `::picker(${component.identifier})`
  }
  return undefined
}

/** A selector's pseudo-element as a key; `''` if it has none. */
export function pseudoElementOf(selector: Selector): string {
  let key = ''
  for (const component of selector) {
    if (component.type === 'pseudo-element') {
      const name = nameOf(component)
      // The arguments tell `::part(a)` from `::part(b)`.
      key += name.replace('()', () => `(${JSON.stringify(Object.fromEntries(argumentsOf(component)))})`)
    }
    // Only a user's action puts a pseudo-element in a state.
    else if (key && component.type === 'pseudo-class') key += ':state'
  }
  return key
}
