import { inspect } from 'node:util'
import type { Diagnostic, SplitOptions } from '@css-splitter/core'
import { excerpt, optionError, unplaced } from '@css-splitter/core/diagnostics'
import {
  resolveOptions,
  type Settings,
  SPLIT_OPTIONS,
  unknownOptionMessage,
} from '@css-splitter/core/options'
import { DEFAULT_REPORT_NAME } from '@css-splitter/core/splitting'
import type { Stylesheet } from '@css-splitter/stylesheet'
import { createFilter } from '@rollup/pluginutils'

type Patterns = string | RegExp | readonly (string | RegExp)[] | null

export interface PluginOptions extends Omit<SplitOptions, 'sourceMap'> {
  /** The CSS assets to handle, by output file name: globs such as `'assets/app-*.css'`, or expressions. @default all */
  include?: Patterns
  /** The CSS assets to leave alone, by output file name. @default none */
  exclude?: Patterns
  /** Turns the plugin off. @default false */
  skip?: boolean
  /** Logs a table of each split sheet's parts. @default false */
  verbose?: boolean
  /** `'link'` lists the parts themselves in HTML, preloads and manifests. @default 'import' */
  load?: 'import' | 'link'
  /**
   * For old IE: keeps Vite's minifier from rewriting CSS, turns `compress` on, and uses imports where links
   * would pass 31 sheets. @default false
   */
  legacy?: boolean
  /**
   * Edits each sheet before it is split. As the edit decides the file's hash, `fileName` may still hold
   * `[hash]` in its place.
   */
  transform?: (sheet: Stylesheet, fileName: string) => void
  /** Emits an HTML picture of the split, under this name or `css-splitter-report.html`. @default false */
  report?: boolean | string
  /** Whether parts get source maps. @default true for an asset that has a map */
  sourceMap?: boolean
}

export interface PluginSettings {
  core: Settings
  /** Whether an output file is to be handled. */
  accepts(fileName: string): boolean
  skip: boolean
  verbose: boolean
  load: 'import' | 'link'
  legacy: boolean
  transform: PluginOptions['transform']
  reportName: string | undefined
  sourceMap: boolean | undefined
  /** Text that changes whenever an option that can change a file does. */
  fingerprint: string
  warnings: Diagnostic[]
}

type Check = [test: (value: unknown) => boolean, expected: string]

const isPattern = (value: unknown): boolean => typeof value === 'string' || value instanceof RegExp
const isInside = (path: string): boolean => !/^[a-z]:|(^|[/\\])\.{0,2}([/\\]|$)/i.test(path)
const patterns: Check = [
  (value) => value === null || [value].flat().every(isPattern),
  'a glob, an expression or a list of them',
]
const flag: Check = [(value) => typeof value === 'boolean', 'true or false']

const OWN_OPTIONS: Record<string, Check> = {
  include: patterns,
  exclude: patterns,
  skip: flag,
  verbose: flag,
  legacy: flag,
  sourceMap: flag,
  load: [(value) => value === 'import' || value === 'link', "'import' or 'link'"],
  transform: [(value) => typeof value === 'function', 'a function'],
  report: [
    (value) => typeof value === 'boolean' || (typeof value === 'string' && isInside(value)),
    'true, false or a relative file name inside the output folder',
  ],
}

function checkOwnOptions(options: PluginOptions): void {
  if (typeof options !== 'object' || options === null) resolveOptions(options)
  const known = Object.keys({ ...SPLIT_OPTIONS, ...OWN_OPTIONS }).filter((name) => name !== 'fileName')
  for (const [name, value] of Object.entries(options)) {
    if (!known.includes(name)) throw optionError(unknownOptionMessage(name, known))
    const [test, expected] = OWN_OPTIONS[name] ?? []
    if (test && value !== undefined && !test(value)) {
      throw optionError(`${name} must be ${expected}, but is ${excerpt(inspect(value))}.`)
    }
  }
}

export function resolvePluginOptions(options: PluginOptions): PluginSettings {
  checkOwnOptions(options)
  const {
    include,
    exclude,
    skip,
    verbose,
    load = 'import',
    legacy = false,
    transform,
    report,
    sourceMap,
    ...rest
  } = options
  const { settings: core, warnings } = resolveOptions({
    ...rest,
    compress: rest.compress ?? legacy,
    outputPartNamePattern:
      rest.outputPartNamePattern ??
      (rest.boundaries === 'stable' ? undefined : '{fileName}-{index}-{hash}.css'),
  })
  if (rest.outputFileNamePattern !== undefined) {
    const message =
      "outputFileNamePattern has no effect in a build. Name the entry with the bundler's assetFileNames."
    warnings.push(unplaced('ignored-option', message, ''))
  }
  return {
    core,
    accepts: createFilter(include, exclude, { resolve: false }),
    skip: skip ?? false,
    verbose: verbose ?? false,
    load,
    legacy,
    transform,
    reportName: report === true ? DEFAULT_REPORT_NAME : report || undefined,
    sourceMap,
    fingerprint: JSON.stringify([
      core,
      load,
      legacy,
      sourceMap,
      ...[include, exclude, transform].map(String),
    ]),
    warnings: warnings.map((warning) => ({ ...warning, fileName: '' })),
  }
}
