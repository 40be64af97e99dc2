import type { Selector, SelectorComponent } from 'lightningcss'
import { tokenize } from '../scan/tokens.ts'
import { type Level, PSEUDOS, SINCE_2, SINCE_3 } from './levels.ts'

/** A piece of syntax, in words, and the levels that have it. */
export type Feature = [name: string, levels: readonly Level[]]

const COMBINATORS: Record<string, Feature> = {
  child: ['The ">" combinator', SINCE_2],
  'next-sibling': ['The "+" combinator', SINCE_2],
  'later-sibling': ['The "~" combinator', SINCE_3],
}
const LEVEL_2_OPERATORS = new Set(['equal', 'includes', 'dash-match'])

function featureOf(component: SelectorComponent): Feature | undefined {
  switch (component.type) {
    case 'universal':
      return ['The "*" selector', SINCE_2]
    case 'combinator':
      return COMBINATORS[component.value]
    case 'namespace':
      return ['A namespace prefix', SINCE_3]
    case 'nesting':
      return ['The "&" selector', SINCE_3]
    case 'attribute': {
      const { operation, namespace } = component
      const hasFlag = /^(ascii-case-insensitive|explicit-case-sensitive)$/.test(
        operation?.caseSensitivity ?? '',
      )
      const isLevel2 = !namespace && !hasFlag && (!operation || LEVEL_2_OPERATORS.has(operation.operator))
      return isLevel2 ? ['An attribute selector', SINCE_2] : ['This kind of attribute selector', SINCE_3]
    }
    case 'pseudo-class':
    case 'pseudo-element': {
      const name =
        component.kind.startsWith('custom') && 'name' in component ? component.name : component.kind
      return [`":${String(name)}"`, PSEUDOS.get(component.kind) ?? SINCE_3]
    }
    default:
      return undefined
  }
}

export function* selectorFeatures(selectors: Selector[], prelude: string): Generator<Feature> {
  for (const selector of selectors) {
    for (const [index, component] of selector.entries()) {
      const feature = featureOf(component)
      if (feature) yield feature
      if (component.type === 'class' && selector[index - 1]?.type === 'class') {
        yield ['More than one class on an element', SINCE_2]
      }
    }
  }
  // The AST does not tell `::before` from `:before`.
  let previous = ''
  for (const { text } of prelude.includes('::') ? tokenize(prelude) : []) {
    if (text === ':' && previous === ':') yield ['The "::" notation', SINCE_3]
    previous = text
  }
}
