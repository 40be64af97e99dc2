import type { Bundle, OutputOptions, PluginContext } from '../bundler/bundle.ts'
import type { NameRules } from '../bundler/name-patterns.ts'
import { type BuildLog, newLog } from './log.ts'
import type { OpenOutput, Output, SharedWithOutputs } from './output.ts'
import { type Project, renewDateToken } from './project.ts'
import type { Rules } from './rules.ts'
import type { Summaries } from './summary.ts'

/** The outputs that the delivery check will read from disk. */
export interface DiskChecks {
  beingWritten: Set<Output>
  written: Output[]
  /** The problems so far. The disk is read more than once, and each problem is told once. */
  reported: Set<string>
}

/** The record of a build: one of Rollup, or of one Vite environment, with all its outputs. */
export interface Build extends SharedWithOutputs {
  project: Project
  /** By the bundler's options for the output, and by the identity of each of its chunks. */
  outputs: WeakMap<object, Output>
  log: BuildLog
  diskChecks: DiskChecks
  isRunning: boolean
}

export function newBuild(project: Project, rules: Rules, summaries: Summaries = new Map()): Build {
  return {
    project,
    rules,
    summaries,
    warned: project.warned,
    presplits: new Map(),
    sourceSheetCounts: new Map(),
    outputs: new WeakMap(),
    log: newLog(),
    diskChecks: { beingWritten: new Set(), written: [], reported: new Set() },
    isRunning: false,
  }
}

/** At `renderStart`. It replaces the record of an earlier run in watch mode. */
export function addOutput(build: Build, options: OutputOptions, nameRules: NameRules): Output {
  const { rules, warned, presplits, summaries, sourceSheetCounts } = build
  const output: Output = {
    rules,
    warned,
    presplits,
    summaries,
    sourceSheetCounts,
    options,
    settings: rules.settings,
    nameRules,
    sheets: new Map(),
    written: new Map(),
    emitted: new Map(),
    edits: new Map(),
    pages: new Map(),
  }
  build.outputs.set(options, output)
  return output
}

/** For a `generateBundle` hook. */
export function openOutput(
  { outputs }: Build,
  context: PluginContext,
  options: OutputOptions,
  bundle: Bundle,
): OpenOutput {
  return { context, bundle, output: outputs.get(options)! }
}

/** After the last output. A watcher's other outputs may still need the presplits, so there they go before the rebuild. */
export function endBuild(build: Build, isWatching = false): void {
  build.isRunning = false
  build.log = newLog()
  if (!isWatching) build.presplits.clear()
}

/** Before a rebuild in watch mode. */
export function restartBuild(build: Build): void {
  endBuild(build)
  forgetChecks(build.diskChecks)
  renewDateToken(build.project)
}

export function forgetChecks(checks: DiskChecks): void {
  checks.reported.clear()
  checks.written = []
}
