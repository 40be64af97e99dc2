import { allComponents, innerSelectors, vendorOf } from '@css-splitter/core/syntax'
import type { Selector, SelectorComponent } from 'lightningcss'
import { STATES } from './states.ts'

/** Namespace URLs by prefix; `''` is the default namespace's. */
export type Namespaces = ReadonlyMap<string, string>

export const BY_POSITION = /^(root|(first|last|only)-(child|of-type))$/
const WITH_ARGUMENTS = /^(scope|not|is|where|any|has|lang|dir|nth-(last-)?(child|of-type))$/
const STATELESS = /^::(before|after|first-line|first-letter|marker|selection):state/
const NEWER_ELEMENTS = /^(column|scroll-(marker(-group)?|button))$/

const isHas = (component: SelectorComponent): boolean =>
  component.type === 'pseudo-class' && component.kind === 'has'

function isSupportedComponent(component: SelectorComponent, namespaces: Namespaces): boolean {
  if (component.type === 'namespace') return component.kind !== 'named' || namespaces.has(component.prefix)
  if (component.type === 'attribute') {
    const { namespace, operation } = component
    if (operation?.caseSensitivity === 'explicit-case-sensitive') return false
    return namespace?.type !== 'specific' || namespaces.has(namespace.prefix)
  }
  if (component.type !== 'pseudo-class' && component.type !== 'pseudo-element') return true
  const vendor = vendorOf(component)
  if (vendor !== undefined && vendor !== 'webkit') return false
  const { kind } = component
  if (component.type === 'pseudo-element') {
    // Any name after `::-webkit-` is valid: https://drafts.csswg.org/selectors-4/#compat
    if (component.kind !== 'custom' && component.kind !== 'custom-function')
      return !kind.startsWith('cue-region')
    return (kind === 'custom' && vendor === 'webkit') || NEWER_ELEMENTS.test(component.name)
  }
  if (component.kind === 'lang' && component.languages.length > 1) return false
  if (kind === 'has' && innerSelectors(component).length === 0) return false
  if (kind === 'has' && innerSelectors(component).some((inner) => [...allComponents(inner)].some(isHas)))
    return false
  // These two forgive what they cannot read.
  if (kind === 'is' || kind === 'where') return true
  const isKnown = STATES.has(kind) || BY_POSITION.test(kind) || WITH_ARGUMENTS.test(kind)
  return isKnown && innerSelectors(component).every((inner) => isSupported(inner, namespaces))
}

/** Whether Chromium accepts a selector that lightningcss, which knows every browser's names, has accepted. */
export function isSupported(selector: Selector, namespaces: Namespaces): boolean {
  if (STATELESS.test(pseudoElementOf(selector))) return false
  return selector.every((component) => isSupportedComponent(component, namespaces))
}

function elementName(component: SelectorComponent & { type: 'pseudo-element' }): string {
  if (component.kind === 'webkit-scrollbar') {
    const part = component.value.replace(/^(?!scrollbar|resizer)/, 'scrollbar-')
    return `-webkit-${part}`
  }
  if (component.kind === 'custom') return component.name.toLowerCase()
  const { type: _, kind, ...rest } = component
  // The arguments tell `::part(a)` from `::part(b)`.
  return 'vendorPrefix' in rest || Object.keys(rest).length === 0 ? kind : `${kind}(${JSON.stringify(rest)})`
}

/** A selector's pseudo-element as a key; `''` if it has none. */
export function pseudoElementOf(selector: Selector): string {
  let key = ''
  for (const component of selector) {
    if (component.type === 'pseudo-element') key += `::${elementName(component)}`
    // Only a user's action puts a pseudo-element in a state.
    else if (key && component.type === 'pseudo-class') key += ':state'
  }
  return key
}
