import { excerpt, unplacedError } from '@css-splitter/core/diagnostics'
import { suggest } from '@css-splitter/core/options'
import type { Value } from '@css-splitter/stylesheet'
import { parseValue } from '@css-splitter/stylesheet/values'
import { layersOf } from '../properties/components.ts'
import { compose } from '../properties/compose.ts'
import { PROPERTIES, standardName } from '../properties/data.ts'
import { isKnown, isShorthand, longhandsOf, PROPERTY_NAMES } from '../properties/shorthands.ts'
import { ATTRIBUTE_LAYER, BROWSER_LAYER, HINT_LAYER, type Layer } from '../rules/layers.ts'
import type { Match } from '../rules/rule-index.ts'
import { type Candidate, isDoubtful } from './candidates.ts'
import type { Computation } from './computation.ts'
import type { AppliedDeclaration, PropertyCascade, Style } from './types.ts'

const ORIGINS = new Map<Layer, AppliedDeclaration['origin']>([
  [BROWSER_LAYER, 'user-agent'],
  [HINT_LAYER, 'presentation-attribute'],
  [ATTRIBUTE_LAYER, 'style-attribute'],
])

/** What a match's declarations have in common. */
export function ruleFactsOf({
  block,
  selector,
  specificity,
}: Match): Pick<AppliedDeclaration, 'origin' | 'selector' | 'specificity' | 'layer' | 'within'> {
  const { layer, within } = block.enclosing
  return {
    origin: ORIGINS.get(layer) ?? 'author',
    selector,
    specificity,
    layer: layer.name,
    within: [...within],
  }
}

function applied({ match, declaration }: Candidate): AppliedDeclaration {
  const { name, value, important } = declaration
  return { property: name, value, important, ...ruleFactsOf(match), ...declaration.place }
}

export function knownName(property: string): string {
  const name = standardName(String(property))
  if (isKnown(name)) return name
  const meant = suggest(name, PROPERTY_NAMES)
  throw unplacedError(
    'invalid-argument',
    `"${excerpt(name)}" is not a known CSS property. ${meant ? `Did you mean "${meant}"?` : 'Give a name such as "color".'}`,
  )
}

export class ElementStyle implements Style {
  readonly #computation: Computation
  readonly #inherits: boolean
  #properties: readonly string[] | undefined

  constructor(computation: Computation, inherits: boolean) {
    this.#computation = computation
    this.#inherits = inherits
  }

  get properties(): readonly string[] {
    const computation = this.#computation
    return (this.#properties ??= this.#inherits
      ? computation.declared.concat(computation.inherited)
      : computation.declared)
  }

  get undecided(): readonly string[] {
    return this.properties.filter((name) => this.#computation.outcomeOf(name).source === 'undecided')
  }

  getValue(property: string): string | undefined {
    const name = knownName(property)
    const computation = this.#computation
    if (isShorthand(name)) {
      const first = computation.physical(longhandsOf(name)[0]!)
      const holder = computation.lineage.find((one) => one.declares(first))
      const declaration = holder?.outcomeOf(first).winner?.declaration
      const written = declaration && holder.substituted(declaration)
      const known = [written, PROPERTIES.get(name)?.initial].filter((value) => value !== undefined)
      return compose(name, (longhand) => this.getValue(longhand), known)
    }
    const longhand = computation.physical(name)
    return this.#isCutOff(longhand)
      ? computation.definitionOf(longhand).initial
      : computation.outcomeOf(longhand).value
  }

  getTypedValue(property: string): Value | undefined {
    const text = this.getValue(property)
    return text === undefined ? undefined : parseValue(text, knownName(property))
  }

  getList(property: string): Value[] {
    const text = this.getValue(property)
    return text ? layersOf(text).map((layer) => parseValue(layer, knownName(property))) : []
  }

  getCascade(property: string): PropertyCascade {
    const name = knownName(property)
    if (isShorthand(name)) {
      throw unplacedError(
        'invalid-argument',
        `"${name}" is a shorthand, and each of its longhands has its own winner. Ask for one, such as "${longhandsOf(name)[0]}".`,
      )
    }
    const longhand = this.#computation.physical(name)
    const value = this.getValue(longhand)
    const isCutOff = this.#isCutOff(longhand)
    const source = isCutOff ? 'initial' : this.#computation.outcomeOf(longhand).source
    const { lineage } = this.#computation
    const reaches = !isCutOff && this.#computation.definitionOf(longhand).inherited
    const holder = (reaches && lineage.find((one) => one.declares(longhand))) || lineage[0]!
    const giver =
      source === 'inherited'
        ? lineage.find((one) => one.outcomeOf(longhand).source === 'declared')
        : undefined
    const { winner, isInvalid } = holder.outcomeOf(longhand)
    const others = holder.candidatesFor(longhand).filter((candidate) => candidate !== winner)
    const firstDecided = others.findIndex((candidate) => !isDoubtful(candidate))
    const undecidedCount = firstDecided < 0 ? others.length : firstDecided
    const open = winner ? 0 : undecidedCount
    return {
      value,
      source,
      inheritedFrom: giver?.element,
      winner: winner && applied(winner),
      invalid: isInvalid,
      beaten: others.slice(open).map(applied),
      undecided: others.slice(0, open).map(applied),
    }
  }

  /** Whether inheritance is switched off and only it could give a value. */
  #isCutOff(longhand: string): boolean {
    return !this.#inherits && !this.#computation.declares(longhand)
  }
}
