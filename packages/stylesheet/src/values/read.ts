import { Brackets, isTrivia, type Token, tokenize, unescapeCss } from '@css-splitter/core/syntax'
import { ColorValue, isColor } from './color.ts'
import { FunctionValue, ListValue, type Separator, type Sequence } from './composites.ts'
import type { Value } from './kinds.ts'
import { KeywordValue, RawValue, SizeValue, StringValue, UrlValue } from './leaves.ts'

/** A token, or a bracket with all that it holds. */
interface Component extends Token {
  inside?: Component[]
  /** The offset after the opening bracket. */
  open?: number
}

// Separators from the loosest to the tightest. In `font: bold 12px/1.5 serif` a slash joins only its
// neighbours; in `border-radius: 1px 2px / 3px` it divides the value; in `calc()` it is an operator.
const USUAL: Separator[] = [',', '/', ' ']
const TIGHT_SLASH: Separator[] = [',', ' ', '/']
const ARGUMENTS: Separator[] = [',', '=', '/', ' ']
const MATH: Separator[] = [',', ' ']

const HAS_TIGHT_SLASH = /^(?:font|background|(?:-webkit-)?mask)$/
const IS_MATH =
  /^(?:(?:-[a-z]+-)?calc|min|max|clamp|round|mod|rem|abs|sign|pow|sqrt|hypot|log|exp|a?(?:sin|cos|tan)|atan2|)$/i
/** Stretches that CSS's tokens would cut up: a Unicode range, and the name of one of IE's filters. */
const UNICODE_RANGE = /u\+[\da-f?]+(?:-[\da-f]+)?(?![\w\\(.%-])/iy
const FILTER_NAME = /progid:[a-z.]+\(/iy
const ESCAPE_HACK = /\\[09](?![\da-f])/i

function* wideTokens(text: string): Generator<Token> {
  let skipTo = 0
  for (const token of tokenize(text)) {
    if (token.start < skipTo) continue
    const pattern = token.type === 'identifier' && (token.text.length === 1 ? UNICODE_RANGE : FILTER_NAME)
    if (pattern) pattern.lastIndex = token.start
    const match = pattern && pattern.exec(text)?.[0]
    if (!match || /url\($/i.test(match)) yield token
    else {
      skipTo = token.start + match.length
      yield {
        type: pattern === FILTER_NAME ? 'function' : 'at-keyword',
        start: token.start,
        end: skipTo,
        text: match,
      }
    }
  }
}

/** The components of a text; undefined if it is broken, so that no part of it can be edited safely. */
function componentsOf(text: string): Component[] | undefined {
  const brackets = new Brackets()
  const levels: Component[][] = [[]]
  for (const token of wideTokens(text)) {
    if (token.type === 'bad-string' || token.type === 'bad-url' || token.text === '\\') return undefined
    if (isTrivia(token)) continue
    const { depth } = brackets
    brackets.pass(token)
    if (brackets.depth < depth) {
      const inside = levels.pop()!
      const opener = levels.at(-1)!.at(-1)!
      Object.assign(opener, { inside, open: opener.end, end: token.end })
    } else levels.at(-1)!.push(token)
    if (brackets.depth > depth) levels.push([])
  }
  return levels.length === 1 ? levels[0] : undefined
}

/** Divides components at a separator. A run is empty where two separators meet. */
function runsOf(components: Component[], separator: Separator, tighter: Separator[]): Component[][] {
  const runs: Component[][] = [[]]
  const joins = ({ text }: Component): boolean => tighter.some((mark) => mark === text)
  components.forEach((component, index) => {
    if (component.text === separator) return void runs.push([])
    if (separator === ' ' && index > 0 && !joins(component) && !joins(components[index - 1]!)) runs.push([])
    runs.at(-1)!.push(component)
  })
  return runs
}

class ValueReader {
  readonly #text: string

  constructor(text: string) {
    this.#text = text
  }

  /** Reads components that are not empty. */
  read(components: Component[], separators: Separator[]): Value {
    const [start, end] = [components[0]!.start, components.at(-1)!.end]
    if (components.length === 1) return this.#single(components[0]!)
    const [separator, ...tighter] = separators
    const runs = separator ? runsOf(components, separator, tighter) : []
    if (runs.length === 1) return this.read(components, tighter)
    if (!separator || runs.some((run) => run.length === 0)) {
      // A separator with nothing on one side is kept as an item, so that the others can still be reached.
      return new ListValue(
        ' ',
        this.#sequence(
          components.map((one) => [one]),
          start,
          end,
          [],
        ),
      )
    }
    return new ListValue(separator, this.#sequence(runs, start, end, tighter))
  }

  #sequence(runs: Component[][], start: number, end: number, separators: Separator[]): Sequence {
    const gaps: string[] = []
    for (const run of runs) {
      gaps.push(this.#text.slice(start, run[0]!.start))
      start = run.at(-1)!.end
    }
    gaps.push(this.#text.slice(start, end))
    return { items: runs.map((run) => this.read(run, separators)), gaps, read: readValue }
  }

  #single(component: Component): Value {
    const text = this.#text.slice(component.start, component.end)
    if (component.inside)
      return component.text.endsWith('(') ? this.#call(component, text) : new RawValue(text)
    if (component.type === 'string') return new StringValue(text)
    if (component.type === 'url') return new UrlValue(text)
    if (ESCAPE_HACK.test(text)) return new RawValue(text)
    if (component.type === 'number') return new SizeValue(text)
    if (component.type === 'identifier') return new KeywordValue(text)
    return isColor(text) ? new ColorValue(text) : new RawValue(text)
  }

  #call({ text: opening, inside = [], open = 0, end }: Component, text: string): Value {
    const written = opening.slice(0, -1)
    const name = unescapeCss(written).toLowerCase()
    if (name === 'url') return inside.length === 1 ? new UrlValue(text) : new RawValue(text)
    // What IE's `expression()` holds is a script.
    if (name === 'expression') return new RawValue(text)
    if (isColor(text)) return new ColorValue(text)
    const runs = runsOf(inside, ',', []).filter((run) => run.length > 0)
    const separators = (IS_MATH.test(name) ? MATH : ARGUMENTS).slice(1)
    return new FunctionValue(written, this.#sequence(runs, open, end - 1, separators))
  }
}

/** Reads a value that has passed `guard` and has no white space or comment at either end. */
export function readValue(text: string, property = ''): Value {
  const components = componentsOf(text)
  if (!components?.length || components.at(-1)!.end < text.length) return new RawValue(text)
  return new ValueReader(text).read(components, HAS_TIGHT_SLASH.test(property) ? TIGHT_SLASH : USUAL)
}

/** The values in a value that are not lists; with `inFunctions`, each function is followed by those in it. */
export function valuesIn(value: Value, inFunctions: boolean, found: Value[] = []): Value[] {
  if (value.type !== 'list') found.push(value)
  const inner =
    value.type === 'list' ? value.items : value.type === 'function' && inFunctions ? value.arguments : []
  for (const item of inner) valuesIn(item, inFunctions, found)
  return found
}
