import type { OutputFile } from '@css-splitter/core'
import type { SheetResult } from '@css-splitter/core/splitting'
import type { Bundle, PluginContext } from './bundle.ts'
import type { BuildLog } from './log/build-log.ts'
import { SheetHashes } from './name/sheet-hashes.ts'
import type { PluginSettings } from './options.ts'
import type { NameRules } from './split/sheet.ts'

/** An output as a step gets it: with the bundle and the context of the hook that is running. */
export interface OpenOutput {
  context: PluginContext
  bundle: Bundle
  output: Output
  log: BuildLog
}

/** What the steps hand to each other for one output of a build: one format, of one environment, on one run. */
export class Output {
  readonly settings: PluginSettings
  readonly startTime = Date.now()

  // From naming.
  readonly hashes: SheetHashes

  // From splitting.
  /** The text of each CSS file that the plugin has seen, as it left it. */
  readonly handled = new Map<string, string>()
  /** Each CSS file that was changed or added, by its name in the bundle. */
  readonly written = new Map<string, OutputFile>()
  /** The name and text of each file that was added, maps included, by its name in lower case. */
  readonly emitted = new Map<string, [fileName: string, source: string]>()
  /** The parts of each split sheet in load order, by its entry's name. */
  readonly parts = new Map<string, string[]>()
  /** Gives a split sheet as one file, by its entry's name. */
  readonly wholeOf = new Map<string, () => SheetResult>()

  // From delivery.
  /** The entries whose parts a chunk or a page lists. */
  readonly linked = new Set<string>()
  /** The entries that chunks still list, so that a page must not list their parts as well. */
  readonly keptAsImports = new Set<string>()
  /** The links that were put in conditional comments. */
  readonly conditional: { page: string; entry: string; whole: string }[] = []

  constructor(settings: PluginSettings, rules: NameRules) {
    this.settings = settings
    this.hashes = new SheetHashes(settings, rules)
  }

  record(file: OutputFile): void {
    this.written.set(file.fileName, file)
    this.handled.set(file.fileName, file.code)
  }

  /** A written file, all that it imports, and the parts that are linked in its place. */
  filesOf(name: string): string[] {
    const imported = this.written.get(name)!.imports.flatMap((child) => this.filesOf(child))
    return [...new Set([name, ...imported, ...(this.parts.get(name) ?? [])])]
  }

  /** Takes over a sheet that another output wrote, and that was copied into this one. */
  adopt(name: string, other: Output): void {
    for (const file of other.filesOf(name)) this.record(other.written.get(file)!)
    if (!other.parts.has(name) || this.parts.has(name)) return
    this.parts.set(name, other.parts.get(name)!)
    this.wholeOf.set(name, other.wholeOf.get(name)!)
  }
}
