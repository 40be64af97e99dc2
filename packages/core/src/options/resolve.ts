import { inspect } from 'node:util'
import { type Diagnostic, excerpt, formatCount, unplaced } from '../diagnostics/diagnostic.ts'
import { optionError } from '../diagnostics/error.ts'
import { cacheQuery } from '../imports/cache-token.ts'
import { checkPatterns } from '../imports/names.ts'
import { encodingNamed } from '../read/decode.ts'
import { DEFAULTS, type OptionRule, SPLIT_OPTIONS, STABLE_PART_NAME_PATTERN } from './schema.ts'
import { suggest } from './suggest.ts'
import type { Settings } from './types.ts'

const BYTE_UNITS: Record<string, number> = { '': 1, b: 1, kb: 1e3, mb: 1e6, kib: 2 ** 10, mib: 2 ** 20 }

function parseBytes(text: string): number | undefined {
  const match = /^\s*(\d+(?:\.\d+)?)\s*([km]i?b|b|)\s*$/i.exec(text)
  // Rounded first, as 4.35 * 1000 is just under 4350.
  return match ? Math.floor(+(+match[1]! * BYTE_UNITS[match[2]!.toLowerCase()]!).toFixed(3)) : undefined
}

/** What the rule expects, in words, if the value is not that. */
function unmet(rule: OptionRule, value: unknown): string | false {
  const isLimit = Number.isInteger(value) || value === Infinity
  switch (rule.kind) {
    case 'limit':
      return !isLimit && 'a whole number, or Infinity for no limit'
    case 'bytes':
      return !isLimit && "a whole number of bytes, a size such as '100 kB', or Infinity for no limit"
    case 'integer':
      return (
        !(Number.isInteger(value) && Number(value) >= rule.least) &&
        `a whole number${rule.least > -Infinity ? ` from ${rule.least}` : ''}`
      )
    case 'choice':
      return (
        !rule.choices.some((choice) => choice === value) &&
        `one of ${rule.choices.map((choice) => `'${choice}'`).join(', ')}`
      )
    case 'flag':
      return typeof value !== 'boolean' && 'true or false'
    case 'text':
      return !(typeof value === 'string' && value) && 'a string that is not empty'
    case 'source-map': {
      const isMap =
        typeof value === 'string' ? /^\s*\{/.test(value) : typeof value === 'object' && value !== null
      return !(typeof value === 'boolean' || isMap) && 'true, false or a source map'
    }
  }
}

export function unknownOptionMessage(name: string, known: string[]): string {
  const meant = suggest(name, known)
  const remedy = meant ? `Did you mean "${meant}"?` : `The options are ${known.join(', ')}.`
  return `Unknown option "${excerpt(name)}". ${remedy}`
}

/** Checks options against the rules of those allowed, and fills in defaults. The argument is not changed. */
export function resolveOptions(
  options: unknown = {},
  allowed: Record<string, OptionRule> = SPLIT_OPTIONS,
): { settings: Settings; warnings: Diagnostic[] } {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw optionError(`The options must be an object, but are ${excerpt(inspect(options))}.`)
  }
  const fileName = 'fileName' in options && typeof options.fileName === 'string' ? options.fileName : ''
  const chosen: Record<string, unknown> = {}
  const warnings: Diagnostic[] = []
  for (const [name, given] of Object.entries(options)) {
    const rule = Object.hasOwn(allowed, name) ? allowed[name] : undefined
    if (!rule) throw optionError(unknownOptionMessage(name, Object.keys(allowed)), fileName)
    if (given === undefined) continue
    const value: unknown = rule.kind === 'bytes' && typeof given === 'string' ? parseBytes(given) : given
    const expected = unmet(rule, value)
    if (expected)
      throw optionError(`${name} must be ${expected}, but is ${excerpt(inspect(given))}.`, fileName)
    if ('least' in rule && Number(value) < rule.least) {
      const fallback = Number(DEFAULTS[name as keyof Settings])
      const shown = fallback === Infinity ? 'no limit' : formatCount(fallback)
      const message = `${name} is ${String(value)}, under ${rule.least}, so its default (${shown}) applies. Remove it, or use Infinity for no limit.`
      warnings.push(unplaced('default-used', message, fileName || DEFAULTS.fileName))
    } else chosen[name] = value
  }
  if (chosen.boundaries === 'stable') chosen.outputPartNamePattern ??= STABLE_PART_NAME_PATTERN
  const settings: Settings = { ...DEFAULTS, ...chosen }

  // These would otherwise stay hidden until a sheet first grows past a limit.
  checkPatterns(settings)
  cacheQuery(settings)
  if (!encodingNamed(settings.encoding)) {
    const message = `encoding "${excerpt(settings.encoding)}" is not one that browsers know. Use a label such as "utf-8", "windows-1252" or "shift_jis".`
    throw optionError(message, fileName)
  }
  return { settings, warnings }
}
