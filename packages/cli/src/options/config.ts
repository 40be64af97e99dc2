import { dirname, isAbsolute, join } from 'node:path'
import {
  checkOptions,
  FLAG,
  isPlainObject,
  type OptionRule,
  resolveOptions,
  SPLIT_OPTIONS,
  suggest,
  TEXT,
} from '@css-splitter/core/options'
import { diagnosticsOf, usageError } from '../failure.ts'
import { shownPath } from '../files/paths.ts'
import { decodeText, readInput } from '../files/read.ts'
import { withNoneForInfinity } from './wording.ts'
import { CORE_OPTIONS, coreOptionsIn } from './core-flags.ts'

const PATTERNS: OptionRule = {
  expected: 'a pattern or a list of them',
  accepts: (value) => [value].flat().every(TEXT.accepts),
}

const RULES: Record<string, OptionRule> = {
  ...Object.fromEntries(CORE_OPTIONS.map((name) => [name, SPLIT_OPTIONS[name]])),
  sourceMap: FLAG,
  outDir: { ...TEXT, expected: 'a path' },
  include: PATTERNS,
  exclude: PATTERNS,
  filesetPatternFormat: { ...TEXT, expected: '"ant" or "regex"' },
  skip: FLAG,
  verbose: FLAG,
  quiet: FLAG,
  force: FLAG,
  report: {
    expected: 'true, false or a path',
    accepts: (value) => FLAG.accepts(value) || TEXT.accepts(value),
  },
}

const BACKSLASH_REMEDY = 'Write / between folders, and \\\\ for any other backslash.'

const MAVEN_NAMES: Record<string, string> = { outputDirectory: 'outDir', sourceDirectory: 'an argument' }

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split('\n').length

function notJsonMessage(error: unknown, text: string): string {
  const cause = String(error)
    .replace(/^SyntaxError: /, '')
    .replace(/\s+/g, ' ')
    .replace(/ (?:in JSON )?at position (\d+).*/, (_, offset) => ` on line ${lineAt(text, Number(offset))}`)
  const withoutEscapes = text.replace(/\\(["\\/bfnrt]|u[\da-fA-F]{4})/g, '')
  if (withoutEscapes.includes('\\')) return `It is not JSON: ${cause}. ${BACKSLASH_REMEDY}`
  if (/:\s*Infinity\b/.test(text)) return `It is not JSON: ${cause}. For no limit, write "none".`
  return `It is not JSON: ${cause}. JSON has double quotes, no comments, and no comma before a }.`
}

function parseObject(text: string): Record<string, unknown> {
  // Read on, a path or pattern with such bytes would name other files.
  const badByte = text.indexOf('\uFFFD')
  if (badByte >= 0)
    throw usageError(`Line ${lineAt(text, badByte)} is not valid UTF-8. Save the file as UTF-8.`)
  let value: unknown
  try {
    if (text.trim()) value = JSON.parse(text)
  } catch (error) {
    throw usageError(notJsonMessage(error, text))
  }
  if (isPlainObject(value)) return value
  throw usageError('It must hold one object, such as { "maxSelectors": 4000 }.')
}

function checkConfig(config: Record<string, unknown>): void {
  for (const key of Object.keys(config)) {
    const mavenName = suggest(key, Object.keys(MAVEN_NAMES))
    if (mavenName) throw usageError(`Unknown option "${key}". Give it as ${MAVEN_NAMES[mavenName]}.`)
  }
  const coreOptions = coreOptionsIn(config)
  checkOptions({ ...config, ...coreOptions }, RULES, { show: JSON.stringify })
  // JSON reads the Windows path "dist\new" as having a line break in it.
  for (const key of ['outDir', 'report', 'include', 'exclude', 'outputFileNamePattern']) {
    if (/\p{Cc}/u.test(String(config[key]))) {
      throw usageError(`${key} has a backslash that JSON reads as a control character. ${BACKSLASH_REMEDY}`)
    }
  }
  // A flag may yet supply the token that this type needs.
  if (coreOptions.cacheTokenType === 'custom') delete coreOptions.cacheTokenType
  resolveOptions(coreOptions)
}

/** The options in a JSON file, checked, with its paths resolved from its own folder. */
export function readConfig(path: string, cwd: string): Record<string, unknown> {
  const shown = shownPath(cwd, path)
  try {
    const config = parseObject(decodeText(readInput(path, shown)))
    checkConfig(config)
    for (const key of ['outDir', 'report']) {
      const value = config[key]
      // Unlike `resolve`, this keeps the closing slash that marks a folder.
      if (typeof value === 'string' && !isAbsolute(value)) config[key] = join(dirname(path), value)
    }
    return config
  } catch (error) {
    throw usageError(withNoneForInfinity(diagnosticsOf(error)[0]!.message), shown)
  }
}
