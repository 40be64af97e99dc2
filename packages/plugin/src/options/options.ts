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
  withPreset,
} from '@css-splitter/core/options'
import { DEFAULT_REPORT_NAME } from '@css-splitter/core/splitting'
import type { Stylesheet } from '@css-splitter/stylesheet'
import { type Patterns, SheetFilter } from './filter.ts'

export interface PluginOptions extends Omit<SplitOptions, 'sourceMap'> {
  /**
   * The options for one job. Any option that you give wins over the preset's.
   * - `'ie'`: parts of 4,000 selectors for IE 6–9, and the whole stylesheet for other browsers.
   * - `'paint'`: long runs of `@media` get links of their own, which do not block rendering on other screens.
   * - `'cache'`: cuts wherever they pay, so that an edit leaves most parts cached.
   *
   * @example cssSplitter({ preset: 'cache' })
   */
  preset?: SplitOptions['preset']
  /**
   * The CSS assets to handle, by output file name: globs, regular expressions or a list of them.
   * @default all
   * @example cssSplitter({ include: 'assets/app-*.css' })
   */
  include?: Patterns
  /** The CSS assets to leave alone, by output file name. Write `*` for the hash. @default none */
  exclude?: Patterns
  /** Turns splitting off. @default false */
  skip?: boolean
  /** Logs a table of each split stylesheet's parts. @default false */
  verbose?: boolean
  /**
   * How a page gets the parts.
   * - `'import'`: it links the entry, which imports them.
   * - `'link'`: they are listed in HTML, preloads and manifests.
   * - `'conditional'`: IE 6–9 gets links to them, and every other browser one link to the unsplit stylesheet.
   *
   * @default 'import', or 'link' with `media`, with `fallback: 'whole'` and where imports cannot work
   * @example cssSplitter({ load: 'link' })
   */
  load?: 'import' | 'link' | 'conditional'
  /**
   * With links: what the stylesheet's own file holds, for all that loads it by name.
   * - `'entry'`: imports of the parts, so that every file is within the limits.
   * - `'whole'`: the whole stylesheet, as without the plugin. Parts are written only where they are linked.
   *
   * @default 'entry'
   */
  fallback?: 'entry' | 'whole'
  /**
   * For a backend that has a stylesheet among the build's inputs, as Laravel's starter does. The input's record in
   * the manifest then lists every part in `css`, and its `file` holds no rules. Leave it off if any code reads only
   * `file`, as `Vite::asset()` does. It needs links and `build.manifest`. @default false
   */
  linkInputs?: boolean
  /**
   * Under Vite's `build.chunkImportMap`, with `preset: 'cache'` or other stable boundaries: keeps the names of CSS
   * files out of scripts' hashes, so that a CSS edit renames no script. Turn it off if another plugin copies CSS into
   * scripts. @default true
   */
  keepScriptNames?: boolean
  /** What happens when a later plugin keeps the parts from reaching a page. @default 'error' */
  deliveryCheck?: 'error' | 'warn' | 'off'
  /**
   * For old IE: keeps Vite's minifier from rewriting CSS, turns `compress` on, and uses imports where links
   * would pass 31 stylesheets. @default false
   */
  legacy?: boolean
  /**
   * Edits each stylesheet before it is split. As the edit decides the file's hash, `fileName` may still hold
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

type UsedAsGiven =
  | 'skip'
  | 'verbose'
  | 'load'
  | 'legacy'
  | 'transform'
  | 'sourceMap'
  | 'deliveryCheck'
  | 'keepScriptNames'
  | 'linkInputs'

export interface PluginSettings extends Pick<PluginOptions, UsedAsGiven> {
  core: Settings
  filter: SheetFilter
  /** Whether a stylesheet's own file stays whole: `fallback: 'whole'`. */
  keepsWhole: boolean
  /** Whether the user gave `load`, and not only a preset that implies it. */
  hasOwnLoad: boolean
  /** Whether the user gave `outputPartNamePattern`. */
  hasPartPattern: boolean
  /** Whether IE's limit on the number of stylesheets matters. */
  isForIe: boolean
  reportName: string | undefined
  /** Text that changes whenever an option that can change a file does. */
  fingerprint: string
  warnings: Diagnostic[]
}

/** What the presets add to core's options. */
const PRESETS = {
  ie: { legacy: true, load: 'conditional' },
  paint: { load: 'link', fallback: 'whole' },
  cache: { load: 'link', fallback: 'whole' },
} satisfies Record<string, PluginOptions>

const isPattern = (value: unknown): boolean => typeof value === 'string' || value instanceof RegExp
const isInside = (path: string): boolean => !/^[a-z]:|(^|[/\\])\.{0,2}([/\\]|$)/i.test(path)
const PATTERNS: OptionRule = {
  expected: 'a glob, a regular expression or a list of them',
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
  linkInputs: FLAG,
  keepScriptNames: FLAG,
  sourceMap: FLAG,
  load: oneOf('import', 'link', 'conditional'),
  fallback: oneOf('entry', 'whole'),
  deliveryCheck: oneOf('error', 'warn', 'off'),
  transform: FUNCTION,
  report: {
    expected: 'true, false or a relative file name inside the output folder',
    accepts: (value) => typeof value === 'boolean' || (typeof value === 'string' && isInside(value)),
  },
}

function ignoredOptions(given: PluginOptions, keepsWhole: boolean): Diagnostic[] {
  const messages = [
    given.outputFileNamePattern !== undefined &&
      "outputFileNamePattern has no effect in a build. Name the entry with the bundler's assetFileNames.",
    given.fallback === 'whole' &&
      !keepsWhole &&
      "fallback: 'whole' has no effect unless the parts are linked. Remove it, or set load: 'link'.",
  ]
  return messages.flatMap((message) => (message ? unplaced('ignored-option', message) : []))
}

export function resolvePluginOptions(given: PluginOptions): PluginSettings {
  checkOptions(given, PLUGIN_OPTIONS)
  const options = withPreset(withPreset(given, PRESETS))
  const {
    include,
    exclude,
    skip,
    verbose,
    legacy,
    transform,
    report,
    sourceMap,
    keepScriptNames,
    linkInputs,
    ...rest
  } = options
  const { fallback, deliveryCheck, load = fallback === 'whole' ? 'link' : undefined, ...coreOptions } = rest
  const { settings: core, warnings } = resolveOptions({
    ...coreOptions,
    compress: options.compress ?? legacy,
    // Without the user's, `assetFileNames` names the parts. This only tells core that names have a hash.
    outputPartNamePattern: options.outputPartNamePattern ?? '{fileName}-{hash}.css',
  })
  const keepsWhole = fallback === 'whole' && load === 'link'
  const asText = [include, exclude, transform].map(String)
  return {
    skip,
    verbose,
    load,
    legacy,
    transform,
    sourceMap,
    deliveryCheck,
    keepScriptNames,
    linkInputs,
    hasOwnLoad: given.load !== undefined,
    core,
    filter: new SheetFilter(include, exclude),
    keepsWhole,
    hasPartPattern: options.outputPartNamePattern !== undefined,
    isForIe: Boolean(legacy) || (core.preset ?? 'ie') === 'ie',
    reportName: report === true ? DEFAULT_REPORT_NAME : report || undefined,
    fingerprint: JSON.stringify([
      core,
      options.outputPartNamePattern,
      keepsWhole || (load ?? 'import'),
      legacy ?? false,
      sourceMap,
      ...asText,
    ]),
    warnings: [...warnings, ...ignoredOptions(given, keepsWhole)],
  }
}
