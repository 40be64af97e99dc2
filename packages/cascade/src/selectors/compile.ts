import { AttributeAction, type Selector as Step, SelectorType } from 'css-what'
import type { Selector, SelectorComponent } from 'lightningcss'
import type { Element } from '../document/element.ts'
import type { Matcher, Test } from './matcher.ts'
import { directionOf, STATES } from './states.ts'
import { BY_POSITION, isSupported, type Namespaces } from './support.ts'

// Turns lightningcss's selectors into css-select's steps. css-select does combinators, names, attributes and
// positions. Namespaces, states and what takes a selector are tests of our own, as it lacks or bends them.

export interface SelectorEnvironment {
  matcher: Matcher
  namespaces: Namespaces
  /** What `&` stands for, if not `:scope`. */
  nesting?: Test
}

type Component<Type> = SelectorComponent & { type: Type }

const COMBINATORS: Record<string, Step> = {
  child: { type: SelectorType.Child },
  descendant: { type: SelectorType.Descendant },
  'next-sibling': { type: SelectorType.Adjacent },
  'later-sibling': { type: SelectorType.Sibling },
}

const ACTIONS = {
  equal: AttributeAction.Equals,
  includes: AttributeAction.Element,
  'dash-match': AttributeAction.Hyphen,
  prefix: AttributeAction.Start,
  substring: AttributeAction.Any,
  suffix: AttributeAction.End,
}

const MOST_LOOSE = 2
const never: Test = () => false

function attributeStep(
  name: string,
  action: AttributeAction,
  value: string,
  ignoreCase: 'quirks' | boolean | null,
): Step {
  return { type: SelectorType.Attribute, namespace: null, name, action, value, ignoreCase }
}

function attributeTest(
  { name, namespace, operation }: Component<'attribute'>,
  environment: SelectorEnvironment,
): Step | Test {
  const action = operation ? ACTIONS[operation.operator] : AttributeAction.Exists
  if (operation?.value === '' && operation.operator === 'includes') return never
  const ignoreCase = operation?.caseSensitivity === 'ascii-case-insensitive' || null
  const stepFor = (qualified: string): Step =>
    attributeStep(qualified, action, operation?.value ?? '', ignoreCase)
  if (!namespace) return stepFor(name)
  const url = namespace.type === 'specific' ? environment.namespaces.get(namespace.prefix) : undefined
  return (element) =>
    element.attributeList.some(
      (attribute) =>
        attribute.localName === name &&
        (url === undefined || attribute.namespace === url) &&
        environment.matcher.compile([stepFor(attribute.name)])(element),
    )
}

function scopeTest(matcher: Matcher): Test {
  return (element) => (matcher.scopeRoot ? element === matcher.scopeRoot : !element.parent)
}

function innerTest(selectors: readonly Selector[], environment: SelectorEnvironment): Test {
  const tests = selectors
    .filter((selector) => isSupported(selector, environment.namespaces))
    .map((selector) => environment.matcher.compile(stepsOf(selector, environment, true)))
  return (element) => tests.some((test) => test(element))
}

function hasTest(selector: Selector, environment: SelectorEnvironment): Test {
  const { matcher } = environment
  // lightningcss puts `:scope` before a leading combinator.
  const [first, second] = selector
  const leading =
    first?.type === 'pseudo-class' && first.kind === 'scope' && second?.type === 'combinator' && second.value
  let anchor: Element
  const steps = stepsOf(leading ? selector.slice(2) : selector, environment, true)
  const test = matcher.compile([
    (element) => element === anchor,
    COMBINATORS[leading || 'descendant']!,
    ...steps,
  ])
  const holdsWithin = (element: Element): boolean =>
    element.children.some((child) => test(child) || holdsWithin(child))
  const search = (element: Element): boolean => {
    anchor = element
    if (!leading || !leading.endsWith('sibling')) return holdsWithin(element)
    const siblings = element.parent?.children ?? []
    return siblings
      .slice(siblings.indexOf(element) + 1)
      .some((sibling) => test(sibling) || holdsWithin(sibling))
  }
  // Without this, `body:has(a) b` would search the page for each `b`.
  return matcher.remembering(search)
}

function nthOfTest({ a, b, kind }: { a: number; b: number; kind: string }, counts: Test): Test {
  return (element) => {
    if (!counts(element)) return false
    const counted = (element.parent?.children ?? [element]).filter(counts)
    const place =
      kind === 'nth-child' ? counted.indexOf(element) + 1 : counted.length - counted.indexOf(element)
    return a === 0 ? place === b : (place - b) % a === 0 && (place - b) / a >= 0
  }
}

function pseudoClassTest(
  component: Component<'pseudo-class'>,
  environment: SelectorEnvironment,
): Step | Test {
  const { matcher } = environment
  const builtIn = (data: string | null): Step => ({ type: SelectorType.Pseudo, name: component.kind, data })
  if ('a' in component) {
    if ('of' in component && component.of?.length)
      return nthOfTest(component, matcher.remembering(innerTest(component.of, environment)))
    return builtIn(`${component.a}n${component.b < 0 ? '' : '+'}${component.b}`)
  }
  switch (component.kind) {
    case 'scope':
      return scopeTest(matcher)
    case 'is':
    case 'where':
    case 'any':
      return innerTest(component.selectors, environment)
    case 'not': {
      const test = innerTest(component.selectors, environment)
      return (element) => {
        matcher.assumption = !matcher.assumption
        const matches = test(element)
        matcher.assumption = !matcher.assumption
        return !matches
      }
    }
    case 'has': {
      const tests = component.selectors.map((selector) => hasTest(selector, environment))
      return (element) => tests.some((test) => test(element))
    }
    case 'lang':
      return builtIn(component.languages.join(','))
    case 'dir':
      return matcher.assuming((element) => {
        const direction = directionOf(element)
        return direction && direction === component.direction
      })
    default:
      return BY_POSITION.test(component.kind) ? builtIn(null) : matcher.assuming(STATES.get(component.kind)!)
  }
}

function stepOf(component: SelectorComponent, environment: SelectorEnvironment): Step | Test {
  switch (component.type) {
    case 'combinator':
      return COMBINATORS[component.value] ?? never
    case 'type':
      return { type: SelectorType.Tag, name: component.name, namespace: null }
    case 'id':
      return attributeStep('id', AttributeAction.Equals, component.name, 'quirks')
    case 'class':
      return attributeStep('class', AttributeAction.Element, component.name, 'quirks')
    case 'attribute':
      return attributeTest(component, environment)
    case 'namespace': {
      const url = component.kind === 'named' ? environment.namespaces.get(component.prefix) : ''
      return (element) => component.kind === 'any' || element.namespace === url
    }
    case 'nesting':
      return environment.nesting ?? scopeTest(environment.matcher)
    case 'pseudo-class':
      return pseudoClassTest(component, environment)
    default:
      return { type: SelectorType.Universal, namespace: null }
  }
}

function stepsOf(selector: Selector, environment: SelectorEnvironment, isInner: boolean): (Step | Test)[] {
  const url = environment.namespaces.get('')
  return selector.flatMap((component, index) => {
    const step = stepOf(component, environment)
    const opensCompound = index === 0 || selector[index - 1]!.type === 'combinator'
    // https://drafts.csswg.org/selectors-4/#type-nmsp
    const takesDefault = isInner
      ? component.type === 'type' || component.type === 'universal'
      : component.type !== 'namespace' && component.type !== 'nesting'
    return url !== undefined && opensCompound && takesDefault
      ? [(element: Element) => element.namespace === url, step]
      : step
  })
}

/** A test of whether an element, or one of its pseudo-elements, matches a supported selector. */
export function compileSelector(selector: Selector, environment: SelectorEnvironment): Test {
  const { matcher } = environment
  const steps = stepsOf(selector, environment, false)
  // css-select tries every way to pair compounds with ancestors or siblings, which a long selector cannot afford.
  const loose = steps.flatMap((step, at) =>
    step === COMBINATORS.descendant || step === COMBINATORS['later-sibling'] ? at : [],
  )
  const cuts = loose.length > MOST_LOOSE ? loose : []
  let left = steps.slice(0, cuts[0])
  cuts.forEach((cut, index) => {
    left = [matcher.remembering(matcher.compile(left)), ...steps.slice(cut, cuts[index + 1])]
  })
  return matcher.compile(left)
}
