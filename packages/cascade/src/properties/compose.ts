import { layersOf } from './components.ts'
import { fitsProperty } from './grammar.ts'
import { expand, isShorthand, LONGHANDS, longhandsOf, partsOf, WHITE_SPACES } from './shorthands.ts'

type ValueOf = (longhand: string) => string | undefined

/** Ways to write one layer from its parts' values, the shortest first. */
function spellings(parts: readonly string[], values: string[]): string[] {
  const prefixes = values.map((_, index) => values.slice(0, index + 1).join(' '))
  const changed = values.filter((value, index) => value !== LONGHANDS.get(parts[index]!)?.initial)
  const slashed = values.map((value, index) =>
    /-size$|^line-height$/.test(parts[index]!) && parts[index] !== 'font-size' ? `/ ${value}` : value,
  )
  return [changed.join(' '), ...prefixes, values.join(' / '), slashed.join(' ')].sort(
    (a, b) => a.length - b.length,
  )
}

/** A shorthand's value that sets its longhands to what they are, if one can be found. `written` ones are tried first. */
export function compose(
  shorthand: string,
  valueOf: ValueOf,
  written: readonly string[] = [],
): string | undefined {
  const { parts, layered } = partsOf(shorthand)
  const setsAll = (value: string): boolean => {
    const values = fitsProperty(shorthand, value) && expand(shorthand, value)
    if (!values) return false
    return longhandsOf(shorthand).every((name) => {
      const set = values.get(name)
      return (set === 'initial' ? LONGHANDS.get(name)!.initial : set) === valueOf(name)
    })
  }
  const found = [...written, ...(shorthand === 'white-space' ? Object.keys(WHITE_SPACES) : [])].find(setsAll)
  if (found !== undefined || shorthand === 'all') return found

  const values = parts.map((part) => (isShorthand(part) ? compose(part, valueOf) : valueOf(part)))
  if (!values.every((value) => value !== undefined)) return undefined
  const lists = values.map((value) => (layered ? layersOf(value) : [value]))
  if (lists[0]!.length === 1) return spellings(parts, values).find(setsAll)
  return [lists[0]!.map((_, layer) => lists.map((list) => list[layer]).join(' ')).join(', ')].find(setsAll)
}
