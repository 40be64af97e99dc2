import type { OutputFile } from '@css-splitter/core'
import { linkMediaOf, type SheetResult } from '@css-splitter/core/splitting'
import type { Load } from '@css-splitter/site/links'
import type { Bundle, PluginContext } from './bundle.ts'
import type { OutputFolder } from './check/output-folder.ts'
import { isForMediaAlone } from './link/load.ts'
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

interface SheetSplit {
  /** Matches the stylesheet's name in any build, for `exclude`. */
  glob: string
  /** Under the final names. With `fallback: 'whole'`, the parts are written only once they are linked. */
  result: SheetResult
  /** Gives the stylesheet as one more file, unsplit. */
  wholeCopy(): SheetResult
}

/** A stylesheet that the plugin has seen. */
interface Sheet {
  /** As the plugin left it. */
  text: string
  /** Unset for one that was plainly too small. */
  split?: SheetSplit
}

/** What the steps hand to each other for one output of a build: one format, of one environment, on one run. */
export class Output {
  readonly settings: PluginSettings
  readonly load: Load
  /** Whether this is the build for a server, or for prerendering. */
  isServer = false
  /** Where it is written; undefined if it stays in memory. */
  folder: OutputFolder | undefined

  // From naming.
  readonly hashes: SheetHashes

  // From splitting.
  /** By file name. */
  readonly sheets = new Map<string, Sheet>()
  /** Each CSS file that was split, changed or added, by its name in the bundle. */
  readonly written = new Map<string, OutputFile>()
  /** The name and text of each file that was added, maps included, by its name in lower case. */
  readonly emitted = new Map<string, [fileName: string, source: string]>()
  /** The parts that were written for each stylesheet, in load order. */
  readonly parts = new Map<string, string[]>()

  // From linking.
  /** The stylesheets whose parts a chunk or a page lists. */
  readonly linked = new Set<string>()
  /** The stylesheets that something still loads by their own name, each with the reason. */
  readonly loadedByName = new Map<string, string>()
  /** The entries that chunks still list, so that a page must not list their parts as well. */
  readonly keptAsImports = new Set<string>()
  /** For each entry that was put in conditional comments: its unsplit copy, and the pages. */
  readonly conditional = new Map<string, { fileName: string; pages: Set<string> }>()
  hasPages = false
  hasMediaLinks = false

  constructor(settings: PluginSettings, load: Load, rules: NameRules) {
    this.settings = settings
    this.load = load
    this.hashes = new SheetHashes(settings, rules)
  }

  /** A stylesheet's parts, written or not; undefined if it was not split. */
  partsOf(entry: string): OutputFile[] | undefined {
    const result = this.sheets.get(entry)?.split?.result
    const written = this.parts.get(entry)?.map((part) => this.written.get(part)!)
    if (written || !this.settings.keepsWhole || !result?.depth) return written
    return !isForMediaAlone(this.settings) || result.parts.some(linkMediaOf) ? result.parts : undefined
  }

  /** A written file, all that it imports, and the parts that are linked in its place. */
  filesOf(name: string): string[] {
    const imported = this.written.get(name)!.imports.flatMap((child) => this.filesOf(child))
    return [...new Set([name, ...imported, ...(this.parts.get(name) ?? [])])]
  }

  /** All that the split of a stylesheet added: parts, inner files of imports, and source maps. */
  filesAddedFor(entry: string): string[] {
    const sheets = this.filesOf(entry)
    const maps = sheets.filter((name) => this.written.get(name)!.map).map((name) => `${name}.map`)
    return [...sheets.slice(1), ...maps]
  }

  /** The whole stylesheets that the build itself never loads, as it links their parts. */
  get unusedWholeSheets(): string[] {
    return this.settings.keepsWhole ? [...this.linked].filter((name) => !this.loadedByName.has(name)) : []
  }

  /** Takes over a stylesheet that another output wrote, and that was copied into this one. */
  adopt(name: string, other: Output): void {
    this.sheets.set(name, other.sheets.get(name)!)
    for (const file of other.written.has(name) ? other.filesOf(name) : []) {
      this.written.set(file, other.written.get(file)!)
    }
    if (other.parts.has(name) && !this.parts.has(name)) this.parts.set(name, other.parts.get(name)!)
  }

  /** Ends a message that offers to leave a stylesheet unsplit. */
  excludeOption(fileName: string): string {
    return `exclude: '${this.sheets.get(fileName)?.split?.glob ?? fileName}'`
  }
}
