import { DEFAULTS, type Settings, SPLIT_OPTIONS, type SplitOptionRule } from '@css-splitter/core/options'
import type { Flag, Flags } from './flags.ts'

/** The CLI names each sheet itself. */
type CoreOption = Exclude<keyof Settings, 'fileName'>

const HELP: Record<CoreOption, string> = {
  preset: 'The flags for one job: old IE, a faster first paint, or cheaper updates',
  maxRules: 'The most rules in a file; each declaration is one',
  maxSelectors: 'The most selectors in a file',
  maxBytes: 'The most bytes in a file, such as 100kB',
  maxSimpleSelectors: 'The most simple selectors in one rule',
  oversized: 'What to do about a rule that is too large for a part',
  boundaries: 'Full parts, parts that survive edits, or those only where they save bytes',
  media: 'Give each run of @media rules of this size its own part (20kB)',
  maxImports: 'The most generated imports in a file',
  importsDepthLimit: 'Fail if the imports nest deeper',
  rulesLimit: 'Fail if a source has more rules',
  outputFileNamePattern: "The entry stylesheet's name",
  outputPartNamePattern: "A part's name; may have {hash}",
  cacheTokenType: 'Add a query to generated imports',
  cacheTokenParameter: "The query's parameter",
  cacheTokenValue: 'The token, or a date pattern such as yyyyMMdd',
  compress: 'Remove white space and comments',
  compressLineBreak: 'With --compress, break lines past this column',
  sourceMap: "Write a map for each part, chained to the source's",
  encoding: 'The encoding of files with no byte-order mark or @charset',
  standard: 'Fail on syntax errors, and on CSS newer than this level; none unsets it',
  nonstrict: 'With --standard, allow non-standard nesting',
  starHackAllowed: 'With --standard, allow *color: blue',
  tabSize: 'The width of a tab in reported columns',
  startLine: "The number of a file's first line",
  startColumn: "The number of a file's first column",
}

const PLACEHOLDERS: Partial<Record<SplitOptionRule['kind'], string>> = {
  limit: 'N|none',
  bytes: 'SIZE|none',
  'optional-bytes': 'SIZE',
  integer: 'N',
  text: 'TEXT',
}

const SIZE = /^\d+(?:\.\d+)?\s*(?:[km]i?b?|b)?$/i

function coreFlag(name: CoreOption): Flag {
  const rule = SPLIT_OPTIONS[name]
  const fallback = DEFAULTS[name]
  const isOptional = rule.kind === 'optional-bytes'
  const shown = fallback === Infinity ? 'none' : fallback
  return {
    help: shown && !isOptional ? `${HELP[name]} (${String(shown)})` : HELP[name],
    value: rule.choices?.join('|') ?? PLACEHOLDERS[rule.kind],
    optional: isOptional ? SIZE : undefined,
  }
}

export const CORE_OPTIONS = Object.keys(HELP) as CoreOption[]

export function coreFlags(...names: CoreOption[]): Flags {
  return Object.fromEntries(names.map((name) => [name, coreFlag(name)]))
}

/** How a sheet is decoded and checked, and how positions in it are reported. */
export const READING_FLAGS = coreFlags(
  'encoding',
  'standard',
  'nonstrict',
  'starHackAllowed',
  'tabSize',
  'startLine',
  'startColumn',
)

/** A flag's text or a configuration file's value as core takes it. Core refuses what is still wrong. */
function coreValue(name: CoreOption, given: unknown): unknown {
  const { kind } = SPLIT_OPTIONS[name]
  if (name === 'standard' && given === 'none') return undefined
  // JSON reads the level 2.0 as the number 2.
  if (name === 'standard' && /^\d(\.\d)?$/.test(String(given))) return Number(given).toFixed(1)
  if (typeof given !== 'string') return given
  if (kind === 'optional-bytes' && /^(true|false)$/.test(given)) return given === 'true'
  const isLimit = kind === 'limit' || kind.endsWith('bytes')
  if (isLimit && /^(none|Infinity)$/.test(given)) return Infinity
  const isNumeric = isLimit || kind === 'integer'
  return isNumeric && /^-?\d+$/.test(given) ? Number(given) : given
}

/** The core options among flags or a configuration, for `resolveOptions`. */
export function coreOptionsIn(values: Record<string, unknown>): Record<string, unknown> {
  const given = CORE_OPTIONS.filter((name) => values[name] !== undefined)
  return Object.fromEntries(given.map((name) => [name, coreValue(name, values[name])]))
}
