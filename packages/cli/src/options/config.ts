import { dirname, resolve } from 'node:path'
import { excerpt } from '@css-splitter/core/diagnostics'
import { resolveOptions, suggest, unknownOptionMessage } from '@css-splitter/core/options'
import { diagnosticsOf, usageError } from '../failure.ts'
import { shownPath } from '../files/paths.ts'
import { readJsonText } from '../files/read.ts'
import { withNoneForInfinity } from '../output/wording.ts'
import { CORE_OPTIONS, coreOptionsIn } from './core-flags.ts'

type Check = [expected: string, holds: (value: unknown) => boolean]

const isText = (value: unknown): boolean => typeof value === 'string' && value !== ''
const SWITCH: Check = ['true or false', (value) => typeof value === 'boolean']
const PATTERNS: Check = ['a pattern or a list of them', (value) => [value].flat().every(isText)]

/** The keys that core does not check, or of which it accepts more than the CLI does. */
const OWN_KEYS: Record<string, Check> = {
  outDir: ['a path', isText],
  include: PATTERNS,
  exclude: PATTERNS,
  filesetPatternFormat: ['"ant" or "regex"', isText],
  skip: SWITCH,
  verbose: SWITCH,
  force: SWITCH,
  report: ['true, false or a path', (value) => typeof value === 'boolean' || isText(value)],
  sourceMap: SWITCH,
}

const MAVEN_NAMES: Record<string, string> = { outputDirectory: 'outDir', sourceDirectory: 'an argument' }

function parse(text: string, shown: string): Record<string, unknown> {
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch (error) {
    const cause = String(error)
      .replace(/^SyntaxError: /, '')
      .replace(/\s+/g, ' ')
    throw usageError(`It is not JSON: ${cause}. JSON has no comments, and no comma before a }.`, shown)
  }
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return { ...value }
  throw usageError('It must hold one object, such as { "maxSelectors": 4000 }.', shown)
}

function checkKey(key: string, value: unknown, shown: string): void {
  const known = [...new Set([...CORE_OPTIONS, ...Object.keys(OWN_KEYS)])]
  if (!known.includes(key)) {
    const maven = suggest(key, Object.keys(MAVEN_NAMES))
    const message = maven && `Unknown option "${excerpt(key)}". Give it as ${MAVEN_NAMES[maven]}.`
    throw usageError(message ?? unknownOptionMessage(key, known), shown)
  }
  const [expected, holds] = OWN_KEYS[key] ?? []
  if (holds && !holds(value)) {
    throw usageError(`${key} must be ${expected}, but is ${excerpt(JSON.stringify(value))}.`, shown)
  }
}

/** The options in a JSON file, checked, with its paths resolved from its own folder. */
export function readConfig(path: string, cwd: string): Record<string, unknown> {
  const shown = shownPath(cwd, path)
  try {
    const config = parse(readJsonText(path, shown), shown)
    for (const [key, value] of Object.entries(config)) checkKey(key, value, shown)
    // A flag may yet supply the token that its type needs.
    const { cacheTokenType, ...alone } = coreOptionsIn(config)
    resolveOptions(cacheTokenType === 'custom' ? alone : { ...alone, cacheTokenType })
    for (const key of ['outDir', 'report']) {
      if (typeof config[key] === 'string') config[key] = resolve(dirname(path), config[key])
    }
    return config
  } catch (error) {
    throw usageError(withNoneForInfinity(diagnosticsOf(error)[0]!.message), shown)
  }
}
