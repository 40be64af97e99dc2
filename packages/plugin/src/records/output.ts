import type { OutputFile } from '@css-splitter/core'
import type { Base } from '@css-splitter/site/links'
import type {
  Asset,
  Chunk,
  Content,
  EmittedFiles,
  OpenBundle,
  OutputOptions,
  RenderedChunk,
} from '../bundler/bundle.ts'
import type { ChunkGraph } from '../bundler/chunk-graph.ts'
import type { ImportMapOptions } from '../bundler/import-map.ts'
import type { NameRules } from '../bundler/name-patterns.ts'
import type { PluginSettings } from '../options/settings.ts'
import type { Presplits } from './presplits.ts'
import type { Rules } from './rules.ts'
import { hasEntry, hasParts, isOwnFileLoaded, namesOf, type Sheet } from './sheet.ts'
import type { OutputSummary, Summaries } from './summary.ts'

/** The delivery of each stylesheet, as it was decided before scripts were hashed. */
export interface Forecast {
  graph: ChunkGraph
  sheets: Map<string, Sheet>
  /** For each stylesheet whose parts are preloaded: what stands for them in the hashes of scripts. */
  listings: Map<string, string>
}

/** How the names of an output's scripts depend on its CSS. */
export interface Scripts {
  importMap: ImportMapOptions | undefined
  /** Whether preload lists hold only keys of the import map, so that no hash need cover a CSS file's name. */
  listsKeysOnly: boolean
  /** Whether the names of a chunk's own CSS files are kept out of its hash too: the `keepScriptNames` option. */
  keepsNames: boolean
  /** The other plugins that could edit a stylesheet between hashing and the split. */
  earlierPlugins: string[]
  /** Each chunk with its text, until the forecast is made. */
  rendered: Map<RenderedChunk, string>
  forecast?: Forecast
  /** The scripts whose hash leaves out their CSS, by their names before hashing. */
  keptNames: Set<string>
  /** The text of each as the bundler and Vite left it, by its final name. */
  keptTexts: Map<string, string>
  /** Those whose text another plugin has changed. */
  changedByOthers: Set<string>
}

/** The folder that an output is written to. It may hold any number of other files. */
export interface OutputFolder {
  path: string
  /** The version of each file that was there before, or `''` where that does not matter. */
  existing?: Map<string, string | undefined>
  /** What the delivery check last found there: the names, and the content of each file that it read. */
  lastListing?: string
  lastContents: Map<string, Content | undefined>
}

/** What the delivery check needs of an output whose stylesheets are all split and linked. */
export interface Finished {
  base: Base
  /** The other outputs of the project, whose entry stylesheets may have been copied into this one. */
  others: OutputSummary[]
  isWatching: boolean
  /** The names in the bundle after the last `generateBundle`. */
  bundled?: ReadonlySet<string>
}

/** What an output shares with the rest of its build. */
export interface SharedWithOutputs {
  rules: Rules
  warned: Set<string>
  presplits: Presplits
  summaries: Summaries
  /** How many stylesheets the source of each page has, by its path. Only IE's limit needs it. */
  sourceSheetCounts: Map<string, number>
}

/** The record of an output: one format, of one environment, on one run. */
export interface Output extends SharedWithOutputs {
  options: OutputOptions
  settings: PluginSettings
  nameRules: NameRules
  /** By file name. */
  sheets: Map<string, Sheet>
  /** The CSS files that the plugin has split, changed or added, by name. */
  written: Map<string, OutputFile>
  emitted: EmittedFiles
  /** What each file held before the running hook changed it. */
  edits: Map<Asset | Chunk, Content>
  /** Each page that was linked, with whether it got a link with `media`. */
  pages: Map<string, boolean>
  /** Unset where no script's text depends on the plugin. */
  scripts?: Scripts | undefined
  /** Unset for an output that stays in memory. */
  folder?: OutputFolder
  /** Whether the delivery check could be added as the bundler's last plugin. */
  hasLastPlugin?: boolean
  finished?: Finished
}

/** An output as a step gets it: with the bundle and the context of the hook that is running. */
export interface OpenOutput extends OpenBundle {
  output: Output
}

/** Those that are delivered as parts. */
export function splitSheetsOf({ sheets }: Output): Sheet[] {
  return [...sheets.values()].filter(hasParts)
}

export function unusedWholeSheetsOf(output: Output): string[] {
  return namesOf(splitSheetsOf(output).filter((sheet) => !hasEntry(sheet) && !isOwnFileLoaded(sheet)))
}
