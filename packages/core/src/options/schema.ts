import { FLAG, isPlainObject, oneOf, type OptionRule, TEXT } from './check.ts'
import type { ReadOptions, Settings } from './types.ts'

/** A rule for one of core's own options. The CLI makes its flags from these. */
export interface SplitOptionRule extends OptionRule {
  /** `optional-bytes` is `true`, `false` or a size. */
  kind: 'limit' | 'bytes' | 'optional-bytes' | 'integer' | 'choice' | 'flag' | 'text' | 'source-map'
  choices?: readonly string[]
  /** As in the Maven plugin, a number under this one means the default. */
  least?: number
}

const BYTE_UNITS: Record<string, number> = { '': 1, b: 1, kb: 1e3, mb: 1e6, kib: 2 ** 10, mib: 2 ** 20 }

/** The bytes in a size such as `'100 kB'`. */
export function parseBytes(text: string): number | undefined {
  const [, amount, unit = ''] = /^\s*(\d+(?:\.\d+)?)\s*([km]i?b|b|)\s*$/i.exec(text) ?? []
  if (amount === undefined) return undefined
  const bytes = Number(amount) * BYTE_UNITS[unit.toLowerCase()]!
  // Rounded first, as 4.35 * 1000 is just under 4350.
  return Math.floor(Number(bytes.toFixed(3)))
}

const isLimit = (value: unknown): boolean => Number.isInteger(value) || value === Infinity
const isSize = (value: unknown): boolean => isLimit(typeof value === 'string' ? parseBytes(value) : value)

const flag: SplitOptionRule = { kind: 'flag', ...FLAG }
const text: SplitOptionRule = { kind: 'text', ...TEXT }
const choice = (...choices: string[]): SplitOptionRule => ({ kind: 'choice', choices, ...oneOf(...choices) })
const limit: SplitOptionRule = {
  kind: 'limit',
  least: 1,
  expected: 'a whole number, or Infinity for no limit',
  accepts: isLimit,
}
const bytes: SplitOptionRule = {
  kind: 'bytes',
  least: 1,
  expected: "a whole number of bytes, a size such as '100 kB', or Infinity for no limit",
  accepts: isSize,
}
const optionalBytes: SplitOptionRule = {
  kind: 'optional-bytes',
  expected: "true, false, a whole number of bytes or a size such as '20 kB'",
  accepts: (value) => typeof value === 'boolean' || (isSize(value) && !(Number(value) < 0)),
}
const integer: SplitOptionRule = { kind: 'integer', expected: 'a whole number', accepts: Number.isInteger }
const count: SplitOptionRule = {
  kind: 'integer',
  expected: 'a whole number from 1',
  accepts: (value) => Number.isInteger(value) && Number(value) >= 1,
}
const sourceMap: SplitOptionRule = {
  kind: 'source-map',
  expected: 'true, false or a source map',
  accepts: (value) =>
    typeof value === 'boolean' || isPlainObject(value) || (typeof value === 'string' && /^\s*\{/.test(value)),
}

type OptionTable<Name extends keyof Settings> = {
  [Key in Name]: SplitOptionRule & { default: Settings[Key] }
}

export const READ_OPTIONS: OptionTable<keyof ReadOptions> = {
  fileName: { ...text, default: 'style.css' },
  encoding: { ...text, default: 'utf-8' },
  standard: { ...choice('1.0', '2.0', '2.1', '3.0'), default: undefined },
  nonstrict: { ...flag, default: false },
  starHackAllowed: { ...flag, default: false },
  tabSize: { ...count, default: 1 },
  startLine: { ...count, default: 1 },
  startColumn: { ...count, default: 1 },
}

export const SPLIT_OPTIONS: OptionTable<keyof Settings> = {
  preset: { ...choice('ie', 'paint', 'cache'), default: undefined },
  maxRules: { ...limit, default: 4095 },
  maxSelectors: { ...limit, default: 4095 },
  maxBytes: { ...bytes, default: Infinity },
  maxSimpleSelectors: { ...limit, default: 8192 },
  oversized: { ...choice('error', 'warn'), default: 'error' },
  boundaries: { ...choice('fill', 'stable', 'weighed'), default: 'fill' },
  media: { ...optionalBytes, default: Infinity },
  maxImports: { ...limit, least: 2, default: 31 },
  importsDepthLimit: { ...limit, default: 4 },
  rulesLimit: { ...limit, default: Infinity },
  outputFileNamePattern: { ...text, default: '{fileName}.css' },
  outputPartNamePattern: { ...text, default: '{fileName}-{index}.css' },
  cacheTokenType: { ...choice('none', 'custom', 'date'), default: 'none' },
  cacheTokenParameter: { ...text, default: 'v' },
  cacheTokenValue: { ...text, default: '' },
  compress: { ...flag, default: false },
  compressLineBreak: { ...integer, default: -1 },
  sourceMap: { ...sourceMap, default: false },
  ...READ_OPTIONS,
}

export const DEFAULTS = Object.fromEntries(
  Object.entries(SPLIT_OPTIONS).map(([name, rule]) => [name, rule.default]),
) as Readonly<Settings>

export const STABLE_PART_NAME_PATTERN = '{fileName}-{hash}.css'

/** What `media: true` means. A shorter run costs more as a request than it saves: see docs/performance.md. */
export const DEFAULT_MEDIA_BYTES = 20_000
