import type { Load } from '@css-splitter/site/links'
import type { Bundle, PluginContext } from '../bundler/bundle.ts'
import { globOf, type NameRules } from '../bundler/name-patterns.ts'
import type { PluginSettings } from '../options/options.ts'
import type { OutputFolder } from '../steps/check/output-folder.ts'
import { EarlySplits } from '../steps/name/presplit.ts'
import { WrittenFiles } from '../steps/split/write.ts'
import type { Build } from './build.ts'
import { hasParts, type Sheet } from './sheet.ts'

/** An output as a step gets it: with the bundle and the context of the hook that is running. */
export interface OpenOutput {
  context: PluginContext
  bundle: Bundle
  output: Output
  build: Build
}

/** What the options, the bundler and the host allow, for every stylesheet of an output. */
export interface DeliveryRules {
  settings: PluginSettings
  load: Load
  /** Whether the chunks' lists of CSS may have parts. */
  listsParts: boolean
  /** Whether the manifest's record of a CSS input may have parts. */
  linksInputs: boolean
  /** Whether imports may not load, as under a CSP nonce. */
  needsLinks: boolean
  /** Whether this is the build for a server, or for prerendering. */
  isServer: boolean
}

/** One output of a build: one format, of one environment, on one run. */
export class Output {
  readonly rules: DeliveryRules
  readonly settings: PluginSettings
  readonly earlySplits: EarlySplits
  /** By file name. */
  readonly sheets = new Map<string, Sheet>()
  readonly written = new WrittenFiles()
  /** Where it is written; undefined if it stays in memory. */
  folder: OutputFolder | undefined
  /** Each page that was linked, with whether it got a link with `media`. */
  readonly pages = new Map<string, boolean>()

  constructor(rules: DeliveryRules, names: NameRules) {
    this.rules = rules
    this.settings = rules.settings
    this.earlySplits = new EarlySplits(rules.settings, names)
  }

  /** Those that are delivered as parts. */
  get splitSheets(): Sheet[] {
    return [...this.sheets.values()].filter(hasParts)
  }
}

/** Ends a message that offers to leave a stylesheet unsplit. */
export function excludeOption({ path }: Pick<Sheet, 'path'>): string {
  return `exclude: '${globOf(path)}'`
}
