import { excerpt } from '@css-splitter/core/diagnostics'
import { usageError } from '../failure.ts'

export const PATTERN_FORMATS = ['ant', 'regex']

/** Tests paths that are relative to a source folder, with `/` between steps. */
export interface Selection {
  includes(path: string): boolean
  excludes(path: string): boolean
  /** Whether all that a folder could hold is excluded, so that it need not be read. */
  excludesFolder(path: string): boolean
}

// https://ant.apache.org/manual/dirtasks.html#patterns. Unlike in a glob, brackets, braces and `!` are text.
function antSteps(pattern: string): string[] {
  const steps = pattern.replace(/[/\\]$/, '/**').split(/[/\\]/)
  return steps.filter((step) => step !== '' && step !== '.')
}

function antMatcher(pattern: string): (path: string) => boolean {
  const wildcards: Record<string, string> = { '*': '[^/]*', '?': '[^/]' }
  const translate = (step: string): string =>
    step.replace(/\*+|[?$()+.[\]^{|}]/g, (text) => wildcards[text[0]!] ?? `\\${text}`)
  const steps = antSteps(pattern).map((step) => (step === '**' ? '(?:/[^/]+)*' : `/${translate(step)}`))
  const expression = new RegExp(`^${steps.join('')}$`, 'u')
  return (path) => expression.test(`/${path}`)
}

// As in Java, the whole path must match, and an opening `(?i)` ignores case.
function regexMatcher(pattern: string): (path: string) => boolean {
  const source = pattern.replace(/^\(\?i\)/, '')
  try {
    const expression = new RegExp(`^(?:${new RegExp(source).source})$`, source === pattern ? 's' : 'is')
    return (path) => expression.test(path)
  } catch (error) {
    const cause = String(error).split(': ').at(-1)
    throw usageError(
      `The pattern "${excerpt(pattern)}" is not a regular expression (${cause}). Correct it, or use --fileset-pattern-format ant.`,
    )
  }
}

export function selectionOf(format: string, include: string[], exclude: string[]): Selection {
  const isAnt = format === 'ant'
  const anyOf = (patterns: string[]): ((path: string) => boolean) => {
    const matchers = patterns.map((pattern) => (isAnt ? antMatcher : regexMatcher)(pattern.normalize()))
    return (path) => {
      // macOS stores an accent apart from its letter, and Windows users write `.CSS` and `.HTM`.
      const composed = path.normalize()
      const spellings = [composed, composed.replace(/\.\w+$/, (extension) => extension.toLowerCase())]
      return matchers.some((matches) => spellings.some(matches))
    }
  }
  return {
    includes: anyOf(include.length > 0 ? include : [isAnt ? '**/*.css' : String.raw`^.+\.css$`]),
    excludes: anyOf(exclude),
    excludesFolder: anyOf(isAnt ? exclude.filter((pattern) => antSteps(pattern).at(-1) === '**') : []),
  }
}
