import type { Settings } from './types.ts'

/** What an option accepts. The CLI makes its flags from these. */
export type OptionRule =
  | { kind: 'limit' | 'bytes' | 'integer'; least: number }
  | { kind: 'choice'; choices: readonly string[] }
  | { kind: 'flag' | 'text' | 'source-map' }

const limit: OptionRule = { kind: 'limit', least: 1 }
const count: OptionRule = { kind: 'integer', least: 1 }
const flag: OptionRule = { kind: 'flag' }
const text: OptionRule = { kind: 'text' }

export const READ_OPTIONS = {
  fileName: text,
  encoding: text,
  standard: { kind: 'choice', choices: ['1.0', '2.0', '2.1', '3.0'] },
  nonstrict: flag,
  starHackAllowed: flag,
  tabSize: count,
  startLine: count,
  startColumn: count,
} satisfies Record<string, OptionRule>

export const SPLIT_OPTIONS: Record<keyof Settings, OptionRule> = {
  maxRules: limit,
  maxSelectors: limit,
  maxBytes: { kind: 'bytes', least: 1 },
  maxSimpleSelectors: limit,
  oversized: { kind: 'choice', choices: ['error', 'warn'] },
  boundaries: { kind: 'choice', choices: ['fill', 'stable'] },
  maxImports: { kind: 'limit', least: 2 },
  importsDepthLimit: limit,
  rulesLimit: limit,
  outputFileNamePattern: text,
  outputPartNamePattern: text,
  cacheTokenType: { kind: 'choice', choices: ['none', 'custom', 'date'] },
  cacheTokenParameter: text,
  cacheTokenValue: text,
  compress: flag,
  compressLineBreak: { kind: 'integer', least: -Infinity },
  sourceMap: { kind: 'source-map' },
  ...READ_OPTIONS,
}

export const DEFAULTS: Readonly<Settings> = {
  maxRules: 4095,
  maxSelectors: 4095,
  maxBytes: Infinity,
  maxSimpleSelectors: 8192,
  oversized: 'error',
  boundaries: 'fill',
  maxImports: 31,
  importsDepthLimit: 4,
  rulesLimit: Infinity,
  outputFileNamePattern: '{fileName}.css',
  outputPartNamePattern: '{fileName}-{index}.css',
  cacheTokenType: 'none',
  cacheTokenParameter: 'v',
  cacheTokenValue: '',
  compress: false,
  compressLineBreak: -1,
  sourceMap: false,
  fileName: 'style.css',
  encoding: 'utf-8',
  standard: undefined,
  nonstrict: false,
  starHackAllowed: false,
  tabSize: 1,
  startLine: 1,
  startColumn: 1,
}

export const STABLE_PART_NAME_PATTERN = '{fileName}-{hash}.css'
