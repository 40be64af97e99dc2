import { guard, readAddress, withoutVendor } from '@css-splitter/core/syntax'
import { edges } from '../text/edges.ts'
import { LOCATE, type SourceOffset } from '../text/located.ts'
import { type Component, componentsOf, functionNameOf, runsOf } from '../vocabulary/components.ts'
import { MATH_FUNCTIONS } from '../vocabulary/math.ts'
import { ColorValue, isColor } from './color.ts'
import { FunctionValue, ListValue, type Separator, type Sequence } from './composites.ts'
import type { Value } from './kinds.ts'
import { KeywordValue, RawValue, SizeValue, StringValue, UrlValue } from './leaves.ts'

// Separators from the loosest to the tightest. In `font: bold 12px/1.5 serif` a slash joins only its
// neighbours; in `border-radius: 1px 2px / 3px` it divides the value; in `calc()` it is an operator.
const USUAL: Separator[] = [',', '/', ' ']
const TIGHT_SLASH: Separator[] = [',', ' ', '/']
const IN_ARGUMENT: Separator[] = ['=', '/', ' ']
const IN_MATH: Separator[] = [' ']

const HAS_TIGHT_SLASH = /^(?:font|background|(?:-webkit-)?mask)$/
const ESCAPE_HACK = /\\[09](?![\da-f])/i

class ValueReader {
  readonly #text: string
  readonly #source: SourceOffset | undefined

  constructor(text: string, source: SourceOffset | undefined) {
    this.#text = text
    this.#source = source
  }

  readAll(separators: Separator[]): Value {
    const { length } = this.#text
    const components = componentsOf(this.#text)
    if (components?.at(-1)?.end === length) return this.#read(components, separators)
    return this.#located(new RawValue(this.#text), 0, length)
  }

  #located(value: Value, start: number, end: number): Value {
    const source = this.#source
    if (source) value[LOCATE](source.locator, source.offset + start, source.offset + end)
    return value
  }

  /** Reads components that are not empty. */
  #read(components: Component[], separators: Separator[]): Value {
    const [start, end] = [components[0]!.start, components.at(-1)!.end]
    if (components.length === 1) return this.#located(this.#single(components[0]!), start, end)
    const [separator, ...tighter] = separators
    const runs = separator ? runsOf(components, separator, tighter) : []
    if (runs.length === 1) return this.#read(components, tighter)
    if (!separator || runs.some((run) => run.length === 0)) {
      // A separator with nothing on one side is kept as an item, so that the others can still be reached.
      const singles = components.map((one) => [one])
      return this.#located(new ListValue(' ', this.#sequence(singles, start, end, [])), start, end)
    }
    return this.#located(new ListValue(separator, this.#sequence(runs, start, end, tighter)), start, end)
  }

  #sequence(runs: Component[][], start: number, end: number, separators: Separator[]): Sequence {
    const gaps: string[] = []
    for (const run of runs) {
      gaps.push(this.#text.slice(start, run[0]!.start))
      start = run.at(-1)!.end
    }
    gaps.push(this.#text.slice(start, end))
    return { items: runs.map((run) => this.#read(run, separators)), gaps, read: readValue }
  }

  #single(component: Component): Value {
    const text = this.#text.slice(component.start, component.end)
    if (component.inside) return this.#call(component, text)
    if (component.type === 'string') return new StringValue(text)
    if (component.type === 'url') return new UrlValue(text)
    if (ESCAPE_HACK.test(text)) return new RawValue(text)
    if (component.type === 'number') return new SizeValue(text)
    if (component.type === 'identifier') return new KeywordValue(text)
    return isColor(text) ? new ColorValue(text) : new RawValue(text)
  }

  #call(component: Component, text: string): Value {
    const { text: opening, inside = [], start, end } = component
    const name = functionNameOf(component)
    if (name === 'url') return readAddress(text) ? new UrlValue(text) : new RawValue(text)
    // What IE's `expression()` holds is a script.
    if (name === undefined || name === 'expression') return new RawValue(text)
    if (isColor(text)) return new ColorValue(text)
    const runs = runsOf(inside, ',').filter((run) => run.length > 0)
    const isMath = name === '' || MATH_FUNCTIONS.has(withoutVendor(name))
    const separators = isMath ? IN_MATH : IN_ARGUMENT
    const sequence = this.#sequence(runs, start + opening.length, end - 1, separators)
    return new FunctionValue(opening.slice(0, -1), sequence)
  }
}

/** Reads a value that has passed `guard` and has no white space or comment at either end. */
export function readValue(text: string, property = '', source?: SourceOffset): Value {
  return new ValueReader(text, source).readAll(HAS_TIGHT_SLASH.test(property) ? TIGHT_SLASH : USUAL)
}

/** A value that belongs to no declaration. The property decides only how tightly a slash binds. */
export function parseValue(text: string, property?: string): Value {
  guard(text)
  return readValue(edges(text)[1], property)
}

/** The values in a value that are not lists; with `inFunctions`, each function is followed by those in it. */
export function valuesIn(value: Value, inFunctions: boolean, found: Value[] = []): Value[] {
  if (value.type !== 'list') found.push(value)
  const inner =
    value.type === 'list' ? value.items : value.type === 'function' && inFunctions ? value.arguments : []
  for (const item of inner) valuesIn(item, inFunctions, found)
  return found
}
