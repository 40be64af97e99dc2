import type { OutputFile } from '@css-splitter/core'
import { SheetHashes } from './name/sheet-hashes.ts'
import type { PluginSettings } from './options.ts'

/** What the steps hand to each other for one output of a build: one format, of one environment, on one run. */
export class Output {
  readonly settings: PluginSettings
  /** The sheets that the bundler has named so far. */
  readonly hashes: SheetHashes
  /** The CSS files that need no second look, whether they were changed or not. */
  readonly handled = new Set<string>()
  /** Each CSS file that was changed or added, by its name in the bundle. */
  readonly written = new Map<string, OutputFile>()
  /** The parts of each split sheet in load order, by its entry's name. */
  readonly parts = new Map<string, string[]>()
  /** The entries that chunks still list, so that a page must not list their parts as well. */
  readonly keptAsImports = new Set<string>()

  constructor(settings: PluginSettings) {
    this.settings = settings
    this.hashes = new SheetHashes(settings)
  }
}
