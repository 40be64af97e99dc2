import { parseArgs } from 'node:util'
import { excerpt } from '@css-splitter/core/diagnostics'
import { suggest } from '@css-splitter/core/options'
import { usageError } from '../failure.ts'

export interface Flag {
  help: string
  /** The value's placeholder in the help. Without one the flag is a switch, which `--no-…` turns off. */
  value?: string
  /** Each use adds to a list. */
  repeats?: boolean
  /** Makes the value optional: the next argument is the value only if it matches. */
  optional?: RegExp
  short?: string
}

/** By camel-case name: `outDir` is `--out-dir`. */
export type Flags = Record<string, Flag>

export type FlagValues = Record<string, boolean | string | string[] | undefined>

export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`
}

function unknownFlagMessage(typed: string, known: string[]): string {
  const meant = suggest(typed, known) ?? known.find((flag) => typed.length > 3 && flag.startsWith(typed))
  const custom = known.includes('--property')
    ? ` For a custom property, write --property=${excerpt(typed)}.`
    : ''
  return `Unknown flag ${excerpt(typed)}. ${meant ? `Did you mean ${meant}?` : 'Add --help to list the flags.'}${custom}`
}

/** Each way to write a flag, with its name and whether that way turns it off. */
function spellingsOf(flags: Flags): Map<string, [name: string, isOn: boolean]> {
  const spellings = new Map<string, [string, boolean]>()
  for (const [name, { value, optional, short }] of Object.entries(flags)) {
    spellings.set(flagOf(name), [name, true])
    if (short) spellings.set(`-${short}`, [name, true])
    if (!value || optional) spellings.set(`--no-${flagOf(name).slice(2)}`, [name, false])
  }
  return spellings
}

export function parseFlags(args: string[], flags: Flags): { operands: string[]; flags: FlagValues } {
  const spellings = spellingsOf(flags)
  const options = Object.fromEntries(
    Object.entries(flags)
      .filter(([, { value, optional }]) => value && !optional)
      .map(([name, { short }]) => [
        flagOf(name).slice(2),
        { type: 'string' as const, ...(short && { short }) },
      ]),
  )
  // Not strict, as its errors suggest nothing, and it refuses a negative number as a value.
  const { tokens } = parseArgs({ args, options, strict: false, tokens: true })
  const operands: string[] = []
  const values: FlagValues = {}
  for (let token = tokens.shift(); token; token = tokens.shift()) {
    if (token.kind === 'positional') operands.push(token.value)
    if (token.kind !== 'option') continue
    const { rawName, value, inlineValue } = token
    const [name, isOn] = spellings.get(rawName) ?? []
    if (!name) {
      const typed = rawName.startsWith('--') ? rawName : args[token.index]!
      const long = [...spellings.keys()].filter((spelling) => spelling.startsWith('--'))
      throw usageError(unknownFlagMessage(typed, long))
    }
    const flag = flags[name]!
    if (!flag.value || !isOn) {
      if (value !== undefined) {
        throw usageError(`${rawName} takes no value. Use ${flagOf(name)} or --no-${flagOf(name).slice(2)}.`)
      }
      values[name] = isOn
    } else if (flag.optional && value === undefined) {
      const [next] = tokens
      const isValue = next?.kind === 'positional' && flag.optional.test(next.value)
      values[name] = isValue ? next.value : true
      if (isValue) tokens.shift()
    } else if (!value || (!inlineValue && /^-(?!\d|$)/.test(value))) {
      throw usageError(`${rawName} needs a value. Write ${flagOf(name)}=${flag.value}.`)
    } else {
      const earlier = values[name]
      values[name] = flag.repeats ? [...(Array.isArray(earlier) ? earlier : []), value] : value
    }
  }
  return { operands, flags: values }
}
