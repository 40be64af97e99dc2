// A framework may build each environment with another instance of the plugin, and then copy CSS from one to another.
// So each finished output leaves a summary for the others of its root folder: names and digests, and none of its rules.

import { getOrInsert } from '@css-splitter/core/collections'
import type { Split } from '@css-splitter/site/check'

/** The URL of an entry stylesheet, and the URLs that it imports at any depth. */
export type EntryImports = [entry: string, urls: string[]]

export interface OutputSummary {
  isServer: boolean
  folder: string | undefined
  /** Each stylesheet's name with `[hash]` in it, by its file name. */
  namePatterns: Map<string, string>
  /** Only files of imports have their text. */
  splits: Split[]
  /** Of each CSS file that was split, changed or added, by its name. */
  digests: Map<string, string>
  /** Why each stylesheet that could be cut was left whole. */
  reasons: Map<string, string>
  /** The whole stylesheets that the output itself never loads, as it links their parts. */
  unusedWholeSheets: string[]
  hasMediaRuns: boolean
  entryImports: EntryImports[]
}

/** By the environment and the format. A later build of the same output replaces the summary. */
export type Summaries = Map<string, OutputSummary>

const summariesByRoot = new Map<string, Summaries>()

export function summariesAt(root: string): Summaries {
  return getOrInsert(summariesByRoot, root, () => new Map())
}

export function serverSummariesIn(summaries: Summaries): OutputSummary[] {
  return [...summaries.values()].filter(({ isServer }) => isServer)
}
