import { resolve } from 'node:path'
import type { Diagnostic } from '@css-splitter/core'
import { unplaced } from '@css-splitter/core/diagnostics'
import type { Settings } from '@css-splitter/core/options'
import { noMediaRun, withFixedToken } from '@css-splitter/core/splitting'
import { EXIT, exitCodeOf } from '../failure.ts'
import { canonicalPath, stampOf } from '../files/paths.ts'
import { findSources, NO_SOURCES, type SourceFile } from '../files/sources.ts'
import type { Terminal } from '../output/terminal.ts'
import { findConflicts, inputsByCanonicalPath } from './conflicts.ts'
import type { Interrupt } from './interrupt.ts'
import type { Outcome } from './outcome.ts'
import { planSheet, type RunPlan, sheetOutcomeOf, withoutReadBack } from './plan.ts'
import type { SplitRequest } from './request.ts'
import { type SplitSheet, splitSource } from './sheet.ts'
import { PlanWriter } from './writer.ts'

const INTERRUPTED = 'Interrupted. Each stylesheet has all its old files, or all its new.'

/** Runs `split`: once, or for `--watch` again and again, splitting anew only what has changed. */
export class Runner {
  /** The sources that the last run split anew, by their names in messages. */
  readonly fresh = new Set<string>()
  readonly #request: SplitRequest
  readonly #terminal: Terminal
  readonly #interrupt: Interrupt
  /** The paths of our own output, which is never a source. */
  readonly #owned = new Set<string>()
  #sheets = new Map<string, SplitSheet>()
  #isFirstRun = true

  constructor(request: SplitRequest, terminal: Terminal, interrupt: Interrupt) {
    this.#request = request
    this.#terminal = terminal
    this.#interrupt = interrupt
  }

  /** Text that changes when a run would have other input. */
  fingerprint(): string {
    const { sources, errors } = this.#find()
    const inputs = sources.flatMap(({ path }) => [...(this.#sheets.get(path)?.inputs.keys() ?? [path])])
    return JSON.stringify([inputs.map((path) => [path, stampOf(path)]), errors])
  }

  /** Splits every sheet in memory and checks the whole, and only then writes. */
  async run(): Promise<Outcome> {
    const isFirstRun = this.#isFirstRun
    this.#isFirstRun = false
    this.fresh.clear()
    const settings = withFixedToken(this.#request.settings)
    const force = this.#request.force && isFirstRun
    const writer = new PlanWriter({ ...this.#request, force }, this.#terminal, this.#interrupt)
    let plan = this.#plan(settings, isFirstRun)
    const isDone = await this.#interrupt.during(async () => {
      try {
        // A plan holds only under its locks: before, another run's new parts may even have passed for sources.
        while (await writer.lockMoreFor(plan)) plan = this.#plan(settings, isFirstRun)
        if (!plan.isRefused) await writer.carryOut(plan)
      } finally {
        writer.unlock()
      }
    })
    const { outcome } = plan
    if (!isDone) outcome.errors.push(unplaced('interrupted', INTERRUPTED))
    this.#rememberOutput(outcome)
    return outcome
  }

  #plan(settings: Settings, isFirstRun: boolean): RunPlan {
    const request = this.#request
    const { sources, errors } = this.#find()
    const sheets = this.#split(sources, settings)
    const plans = withoutReadBack(sheets.map((sheet) => planSheet(sheet, request)))
    const inputs = inputsByCanonicalPath(plans, request)
    const conflicts = findConflicts(plans, request, inputs)
    const outcome: Outcome = {
      sheets: plans.map(sheetOutcomeOf),
      warnings: isFirstRun ? [...request.warnings] : [],
      errors: [...errors, ...conflicts],
    }
    if (sources.length + errors.length === 0) outcome.warnings.push(NO_SOURCES)
    const links = sheets.flatMap((sheet) => sheet.links)
    if (isFirstRun && settings.media < Infinity && links.length > 0 && !links.some(({ media }) => media)) {
      outcome.warnings.push(noMediaRun(settings.media, 'no link gets a media query'))
    }

    // A path that is missing at the start is a mistake, but one that goes later must not hold up the others.
    const pathErrors = isFirstRun ? errors : []
    const sheetErrors = outcome.sheets.flatMap((sheet) => sheet.errors)
    const isRefused = exitCodeOf([...pathErrors, ...conflicts, ...sheetErrors]) === EXIT.usage
    const outputs = plans.flatMap(({ sheet }) => [sheet.entryPath, ...sheet.outputs.map(({ path }) => path)])
    return { plans, inUse: new Set([...inputs.keys(), ...outputs.map(canonicalPath)]), outcome, isRefused }
  }

  #find(): { sources: SourceFile[]; errors: Diagnostic[] } {
    const { sources, errors } = findSources(this.#request.operands, this.#request)
    return { sources: sources.filter(({ path }) => !this.#owned.has(path)), errors }
  }

  #split(sources: SourceFile[], settings: Settings): SplitSheet[] {
    const sheets = sources.map((source, index) => {
      const known = this.#sheets.get(source.path)
      if (known && [...known.inputs].every(([path, stamp]) => stampOf(path) === stamp)) return known
      this.#terminal.progress('Splitting', index, sources.length, source.shown)
      this.fresh.add(source.shown)
      return splitSource(source, this.#request, settings)
    })
    this.#sheets = new Map(sheets.map((sheet) => [sheet.source.path, sheet]))
    return sheets
  }

  #rememberOutput({ sheets, report }: Outcome): void {
    const { cwd } = this.#request
    for (const { files, removed } of sheets) {
      for (const { path } of files) this.#owned.add(resolve(cwd, path))
      for (const path of removed) this.#owned.delete(resolve(cwd, path))
    }
    if (report) this.#owned.add(resolve(cwd, report.path))
  }
}
