// Checks the user's options, and works out what follows from them.

import type { Diagnostic } from '@css-splitter/core'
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
import { SheetFilter } from './filter.ts'
import type { PluginOptions } from './plugin-options.ts'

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
  /** What a split stylesheet's own file holds. It is `'whole'` only where that option has an effect. */
  fallback: 'entry' | 'whole'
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

function ignoredOptions(given: PluginOptions, isWhole: boolean): Diagnostic[] {
  const messages = [
    given.outputFileNamePattern !== undefined &&
      "outputFileNamePattern has no effect in a build. Name the stylesheet with the bundler's assetFileNames.",
    given.fallback === 'whole' &&
      !isWhole &&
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
  const isWhole = fallback === 'whole' && load === 'link'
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
    fallback: isWhole ? 'whole' : 'entry',
    hasPartPattern: options.outputPartNamePattern !== undefined,
    isForIe: Boolean(legacy) || (core.preset ?? 'ie') === 'ie',
    reportName: report === true ? DEFAULT_REPORT_NAME : report || undefined,
    fingerprint: JSON.stringify([
      core,
      options.outputPartNamePattern,
      isWhole || (load ?? 'import'),
      legacy ?? false,
      sourceMap,
      ...asText,
    ]),
    warnings: [...warnings, ...ignoredOptions(given, isWhole)],
  }
}

/** Whether parts are worth having only where their links can carry `media`, as under `preset: 'paint'`. */
export function splitsOnlyForMedia({ fallback, core }: PluginSettings): boolean {
  const hasNoLimit = Math.min(core.maxRules, core.maxSelectors, core.maxBytes) === Infinity
  return fallback === 'whole' && hasNoLimit && core.boundaries !== 'weighed'
}

export const NO_LIMITS = {
  maxRules: Infinity,
  maxSelectors: Infinity,
  maxBytes: Infinity,
  media: Infinity,
  boundaries: 'fill',
} as const
