import type { Selector, SelectorComponent } from 'lightningcss'

/** Namespace URLs by prefix; `''` is the default namespace's. */
export type Namespaces = ReadonlyMap<string, string>

/** The selectors inside a component, such as those of `:is()` or `:nth-child(… of …)`. */
export function innerSelectors(component: SelectorComponent): Selector[] {
  if ('of' in component) return component.of ?? []
  if ('selector' in component) return [component.selector]
  if (!('selectors' in component) || !component.selectors) return []
  return component.kind === 'host' ? [component.selectors] : component.selectors
}

/** A selector's components, with those inside its pseudo-classes. */
export function* allComponents(selector: Selector): Generator<SelectorComponent> {
  for (const component of selector) {
    yield component
    for (const inner of innerSelectors(component)) yield* allComponents(inner)
  }
}

interface Compound {
  /** The one before it; `''` for the first. */
  combinator: string
  components: SelectorComponent[]
}

export function compoundsOf(selector: Selector): Compound[] {
  const compounds: Compound[] = [{ combinator: '', components: [] }]
  for (const component of selector) {
    if (component.type === 'combinator') compounds.push({ combinator: component.value, components: [] })
    else compounds.at(-1)!.components.push(component)
  }
  return compounds.filter(({ components }) => components.length > 0)
}

/** The vendor of a prefixed pseudo-class or pseudo-element, such as `'moz'`. */
export function vendorOf(component: SelectorComponent): string | undefined {
  if (component.type !== 'pseudo-class' && component.type !== 'pseudo-element') return undefined
  if ('vendorPrefix' in component) return component.vendorPrefix.find((prefix) => prefix !== 'none')
  if (component.kind.startsWith('webkit-')) return 'webkit'
  const isCustom = component.kind === 'custom' || component.kind === 'custom-function'
  return isCustom ? /^-([a-z]*)/i.exec(component.name)?.[1]?.toLowerCase() : undefined
}

function namespacePrefixOf(component: SelectorComponent): string | undefined {
  if (component.type === 'namespace') return component.kind === 'named' ? component.prefix : undefined
  return component.type === 'attribute' && component.namespace?.type === 'specific'
    ? component.namespace.prefix
    : undefined
}

/** The namespace prefix that a component uses, if the sheet does not declare it. */
export function undeclaredPrefixOf(component: SelectorComponent, declared: Namespaces): string | undefined {
  const prefix = namespacePrefixOf(component)
  return prefix === undefined || declared.has(prefix) ? undefined : prefix
}
