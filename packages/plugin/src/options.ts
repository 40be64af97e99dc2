import { createRequire } from 'node:module'
import type { Diagnostic, SplitOptions } from '@css-splitter/core'
import { unplaced } from '@css-splitter/core/diagnostics'
import {
  checkOptions,
  FLAG,
  FUNCTION,
  oneOf,
  type OptionRule,
  resolveOptions,
  type Settings,
  SPLIT_OPTIONS,
} from '@css-splitter/core/options'
import { DEFAULT_REPORT_NAME } from '@css-splitter/core/splitting'
import type { Stylesheet } from '@css-splitter/stylesheet'

type Patterns = string | RegExp | readonly (string | RegExp)[] | null

export type Load = 'import' | 'link' | 'conditional'

export interface PluginOptions extends Omit<SplitOptions, 'sourceMap'> {
  /**
   * The CSS assets to handle, by output file name: globs, expressions or a list of them.
   * @default all
   * @example cssSplitter({ include: 'assets/app-*.css' })
   */
  include?: Patterns
  /** The CSS assets to leave alone, by output file name. @default none */
  exclude?: Patterns
  /** Turns the plugin off. @default false */
  skip?: boolean
  /** Logs a table of each split sheet's parts. @default false */
  verbose?: boolean
  /**
   * How a page gets the parts.
   * - `'import'`: it links the entry, which imports them.
   * - `'link'`: they are listed in HTML, preloads and manifests.
   * - `'conditional'`: IE 6–9 gets links to them, and every other browser one link to the unsplit sheet.
   *
   * @default 'import', or 'link' with `media` and where imports cannot work
   * @example cssSplitter({ load: 'conditional', legacy: true, maxSelectors: 4000 })
   */
  load?: Load
  /**
   * For old IE: keeps Vite's minifier from rewriting CSS, turns `compress` on, and uses imports where links
   * would pass 31 sheets. @default false
   */
  legacy?: boolean
  /**
   * Edits each sheet before it is split. As the edit decides the file's hash, `fileName` may still hold
   * `[hash]` in its place.
   * @example
   * cssSplitter({ transform: (sheet) => sheet.removeDeclarationBlockBySelector('.debug', { all: true }) })
   */
  transform?: (sheet: Stylesheet, fileName: string) => void
  /** Emits an HTML picture of the split, under this name or `css-splitter-report.html`. @default false */
  report?: boolean | string
  /** Whether parts get source maps. @default true for an asset that has a map */
  sourceMap?: boolean
}

type UsedAsGiven = Pick<PluginOptions, 'skip' | 'verbose' | 'load' | 'legacy' | 'transform' | 'sourceMap'>

export interface PluginSettings extends UsedAsGiven {
  core: Settings
  /** Whether an output file is to be handled. */
  accepts(fileName: string): boolean
  reportName: string | undefined
  /** Text that changes whenever an option that can change a file does. */
  fingerprint: string
  warnings: Diagnostic[]
}

const isPattern = (value: unknown): boolean => typeof value === 'string' || value instanceof RegExp
const isInside = (path: string): boolean => !/^[a-z]:|(^|[/\\])\.{0,2}([/\\]|$)/i.test(path)
const PATTERNS: OptionRule = {
  expected: 'a glob, an expression or a list of them',
  accepts: (value) => value === null || [value].flat().every(isPattern),
}

const { fileName: _, ...SHARED_OPTIONS } = SPLIT_OPTIONS
const PLUGIN_OPTIONS: Record<string, OptionRule> = {
  ...SHARED_OPTIONS,
  include: PATTERNS,
  exclude: PATTERNS,
  skip: FLAG,
  verbose: FLAG,
  legacy: FLAG,
  sourceMap: FLAG,
  load: oneOf('import', 'link', 'conditional'),
  transform: FUNCTION,
  report: {
    expected: 'true, false or a relative file name inside the output folder',
    accepts: (value) => typeof value === 'boolean' || (typeof value === 'string' && isInside(value)),
  },
}

/** The glob library is loaded only for a build that has patterns. */
function filterOf({ include, exclude }: PluginOptions): PluginSettings['accepts'] {
  if (!include && !exclude) return () => true
  const require = createRequire(import.meta.url)
  const utilities: typeof import('@rollup/pluginutils') = require('@rollup/pluginutils')
  return utilities.createFilter(include, exclude, { resolve: false })
}

export function resolvePluginOptions(options: PluginOptions): PluginSettings {
  checkOptions(options, PLUGIN_OPTIONS)
  const { include, exclude, skip, verbose, load, legacy, transform, report, sourceMap, ...rest } = options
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
    warnings.push(unplaced('ignored-option', message))
  }
  const asText = [include, exclude, transform].map(String)
  return {
    core,
    accepts: filterOf(options),
    skip,
    verbose,
    load,
    legacy,
    transform,
    reportName: report === true ? DEFAULT_REPORT_NAME : report || undefined,
    sourceMap,
    fingerprint: JSON.stringify([core, load ?? 'import', legacy ?? false, sourceMap, ...asText]),
    warnings,
  }
}
