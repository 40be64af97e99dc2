import { createRequire } from 'node:module'

type Pattern = string | RegExp
export type Patterns = Pattern | readonly Pattern[] | null

interface Rule {
  option: 'include' | 'exclude'
  pattern: Pattern
  matches(fileName: string): boolean
}

function rulesFor(option: Rule['option'], patterns: Patterns | undefined): Rule[] {
  return (patterns ? [patterns].flat() : []).map((pattern) => {
    // The glob library is loaded only for a build that has patterns.
    const utilities: typeof import('@rollup/pluginutils') = createRequire(import.meta.url)(
      '@rollup/pluginutils',
    )
    return { option, pattern, matches: utilities.createFilter(pattern, null, { resolve: false }) }
  })
}

/** The `include` and `exclude` options. It notes which patterns have matched, as one that never does is a mistake. */
export class SheetFilter {
  readonly #rules: Rule[]
  readonly #matched = new Set<Rule>()

  constructor(include?: Patterns, exclude?: Patterns) {
    this.#rules = [...rulesFor('include', include), ...rulesFor('exclude', exclude)]
  }

  accepts(fileName: string): boolean {
    const matching = this.#rules.filter((rule) => rule.matches(fileName))
    for (const rule of matching) this.#matched.add(rule)
    const isInclude = ({ option }: Rule): boolean => option === 'include'
    return matching.length > 0 ? matching.every(isInclude) : !this.#rules.some(isInclude)
  }

  /** Each as it stands in a config, such as `exclude: 'app.css'`. */
  get unmatched(): string[] {
    return this.#rules
      .filter((rule) => !this.#matched.has(rule))
      .map(({ option, pattern }) => `${option}: ${typeof pattern === 'string' ? `'${pattern}'` : pattern}`)
  }
}
