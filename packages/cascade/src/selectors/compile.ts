import { memoize } from '@css-splitter/core/collections'
import { allComponents, compoundsOf, type Namespaces } from '@css-splitter/core/syntax'
import { holdsHas, isSupportedInside, withoutImpliedScope } from '@css-splitter/stylesheet/selectors'
import { AttributeAction, SelectorType, type Selector as Step } from 'css-what'
import type { Selector, SelectorComponent } from 'lightningcss'
import { not } from '../conditions/truth.ts'
import type { Matcher } from './matcher.ts'
import { LOOKING_LEFT, LOOKING_RIGHT, nthChild, nthOf, nthOfType, type Remember } from './relatives.ts'
import { directionOf, stateTest } from './states.ts'
import { allOf, someOf, type Test } from './test.ts'

// Turns lightningcss's selectors into tests. css-select compares names, attributes and languages. The rest is
// ours, as it has no undecided answer, lacks namespaces, and searches an element's siblings anew for each of them.

export interface SelectorEnvironment {
  matcher: Matcher
  namespaces: Namespaces
  /** What `&` stands for, if not `:scope`. */
  nesting?: Test
  /** Set inside `:has()`, where another is invalid. */
  isInHas?: boolean
}

type Component<Type> = SelectorComponent & { type: Type }

const ACTIONS = {
  equal: AttributeAction.Equals,
  includes: AttributeAction.Element,
  'dash-match': AttributeAction.Hyphen,
  prefix: AttributeAction.Start,
  substring: AttributeAction.Any,
  suffix: AttributeAction.End,
}

const BY_POSITION = /^(first|last|only|nth|nth-last)-(child|of-type)$/
const never: Test = () => false

const isScope = (component: SelectorComponent): boolean =>
  component.type === 'pseudo-class' && component.kind === 'scope'

/** Whether it names `:scope`, or `&`, which may stand for that. */
export function mentionsScope(selector: Selector): boolean {
  return [...allComponents(selector)].some((component) => component.type === 'nesting' || isScope(component))
}

function rememberFor(selector: Selector, { matcher }: SelectorEnvironment): Remember {
  return mentionsScope(selector) ? (ask) => matcher.memoizePerScope(ask) : memoize
}

function attributeStep(
  name: string,
  action: AttributeAction,
  value: string,
  ignoreCase: 'quirks' | boolean | null,
): Step {
  return { type: SelectorType.Attribute, namespace: null, name, action, value, ignoreCase }
}

function attributeTest(
  component: Component<'attribute'>,
  { matcher, namespaces }: SelectorEnvironment,
): Test {
  const { name, namespace, operation } = component
  const action = operation ? ACTIONS[operation.operator] : AttributeAction.Exists
  if (operation?.value === '' && operation.operator === 'includes') return never
  const ignoreCase = operation?.caseSensitivity === 'ascii-case-insensitive' || null
  const testFor = (qualified: string): Test =>
    matcher.compile(attributeStep(qualified, action, operation?.value ?? '', ignoreCase))
  if (!namespace) return testFor(name)
  const url = namespace.type === 'specific' ? namespaces.get(namespace.prefix) : undefined
  return (element) =>
    element.attributeList.some(
      (attribute) =>
        attribute.localName === name &&
        (url === undefined || attribute.namespace === url) &&
        testFor(attribute.name)(element),
    )
}

function classTest(name: string, { mode }: Matcher): Test {
  if (mode !== 'quirks') return ({ classes }) => classes.includes(name)
  return ({ classes }) => classes.some((one) => one.toLowerCase() === name.toLowerCase())
}

function scopeTest(matcher: Matcher): Test {
  return (element) => (matcher.scopeRoot ? element === matcher.scopeRoot : !element.parent)
}

function listTest(selectors: readonly Selector[], environment: SelectorEnvironment): Test {
  const tests = selectors
    .filter((selector) => isSupportedInside(selector, environment.namespaces))
    .filter((selector) => !(environment.isInHas && holdsHas(selector)))
    .map((selector) => compileSelector(selector, environment, true))
  return (element) => someOf(tests, (test) => test(element))
}

/** One argument of `:has()`. It is followed from the element outwards, so it is built from its right end. */
function relativeTest(written: Selector, outer: SelectorEnvironment): Test {
  const selector = withoutImpliedScope(written)
  const environment = { ...outer, isInHas: true }
  const remember = rememberFor(selector, environment)
  let onwards: Test[] = []
  for (const { combinator, components } of compoundsOf(selector).toReversed()) {
    const test = allOf([...compoundTests(components, environment, true), ...onwards])
    onwards = [LOOKING_RIGHT[combinator || 'descendant']?.(test, remember) ?? never]
  }
  return onwards[0]!
}

function positionTest(component: Component<'pseudo-class'>, environment: SelectorEnvironment): Test {
  const { kind } = component
  const { a, b } = 'a' in component ? component : { a: 0, b: 1 }
  const formula = { a, b, isFromEnd: kind.includes('last') }
  if ('of' in component && component.of?.length) {
    const remember = rememberFor([component], environment)
    return nthOf(formula, remember(listTest(component.of, environment)), remember)
  }
  const nth = kind.endsWith('child') ? nthChild : nthOfType
  return kind.startsWith('only') ? allOf([nth(formula), nth({ ...formula, isFromEnd: true })]) : nth(formula)
}

function pseudoClassTest(component: Component<'pseudo-class'>, environment: SelectorEnvironment): Test {
  const { matcher } = environment
  if (BY_POSITION.test(component.kind)) return positionTest(component, environment)
  switch (component.kind) {
    case 'scope':
      return scopeTest(matcher)
    case 'is':
    case 'where':
    case 'any':
      return listTest(component.selectors, environment)
    case 'not': {
      const test = listTest(component.selectors, environment)
      return (element) => not(test(element))
    }
    case 'has': {
      const tests = component.selectors.map((selector) => relativeTest(selector, environment))
      return (element) => someOf(tests, (test) => test(element))
    }
    case 'lang':
      return matcher.compile({ type: SelectorType.Pseudo, name: 'lang', data: component.languages[0]! })
    case 'dir':
      return (element) => {
        const direction = directionOf(element)
        return direction ? direction === component.direction : 'undecided'
      }
    default:
      return stateTest(component.kind, matcher.forced)
  }
}

function componentTest(component: SelectorComponent, environment: SelectorEnvironment): Test | [] {
  const { matcher, namespaces } = environment
  switch (component.type) {
    case 'type':
      return matcher.compile({ type: SelectorType.Tag, name: component.name, namespace: null })
    case 'id':
      return matcher.compile(attributeStep('id', AttributeAction.Equals, component.name, 'quirks'))
    case 'class':
      return classTest(component.name, matcher)
    case 'attribute':
      return attributeTest(component, environment)
    case 'namespace': {
      const url = component.kind === 'named' ? namespaces.get(component.prefix) : ''
      return (element) => component.kind === 'any' || element.namespace === url
    }
    case 'nesting':
      return environment.nesting ?? scopeTest(matcher)
    case 'pseudo-class':
      return pseudoClassTest(component, environment)
    default:
      return []
  }
}

function compoundTests(components: Selector, environment: SelectorEnvironment, isInner: boolean): Test[] {
  const tests = components.flatMap((component) => componentTest(component, environment))
  // https://drafts.csswg.org/selectors-4/#type-nmsp
  const url = environment.namespaces.get('')
  const { type } = components[0]!
  const takesDefault = isInner
    ? type === 'type' || type === 'universal'
    : type !== 'namespace' && type !== 'nesting'
  return url !== undefined && takesDefault ? [...tests, (element) => element.namespace === url] : tests
}

/** A test of whether an element, or one of its pseudo-elements, matches a supported selector. */
export function compileSelector(selector: Selector, environment: SelectorEnvironment, isInner = false): Test {
  const remember = rememberFor(selector, environment)
  let left: Test | undefined
  for (const { combinator, components } of compoundsOf(selector)) {
    const tests = compoundTests(components, environment, isInner)
    if (left) tests.push(LOOKING_LEFT[combinator]?.(left, remember) ?? never)
    left = allOf(tests)
  }
  return left ?? never
}
