import type { OutputFile } from '@css-splitter/core'
import { SheetHashes } from './name/sheet-hashes.ts'
import type { PluginSettings } from './options.ts'

/** What the steps hand to each other for one output of a build: one format, of one environment, on one run. */
export class Output {
  readonly settings: PluginSettings
  /** The sheets that the bundler has named so far. */
  readonly hashes: SheetHashes
  readonly startTime = Date.now()
  /** The text of each CSS file that the plugin has seen, as it left it. */
  readonly handled = new Map<string, string>()
  /** Each CSS file that was changed or added, by its name in the bundle. */
  readonly written = new Map<string, OutputFile>()
  /** The parts of each split sheet in load order, by its entry's name. */
  readonly parts = new Map<string, string[]>()
  /** The entries that chunks still list, so that a page must not list their parts as well. */
  readonly keptAsImports = new Set<string>()
  /** The entries whose parts a chunk or a page lists. */
  readonly linked = new Set<string>()

  constructor(settings: PluginSettings) {
    this.settings = settings
    this.hashes = new SheetHashes(settings)
  }

  /** A written file and all that it imports. */
  filesOf(name: string): string[] {
    return [name, ...this.written.get(name)!.imports.flatMap((child) => this.filesOf(child))]
  }

  /** Takes over a sheet that another output wrote, and that was copied into this one. */
  adopt(name: string, other: Output): void {
    for (const file of other.filesOf(name)) {
      this.written.set(file, other.written.get(file)!)
      this.handled.set(file, other.handled.get(file)!)
    }
    if (other.parts.has(name)) this.parts.set(name, other.parts.get(name)!)
  }
}
