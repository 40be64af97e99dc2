import { unplaced } from '@css-splitter/core/diagnostics'
import { renderReport, withFixedToken } from '@css-splitter/core/splitting'
import { diagnosticsOf, EXIT, exitCodeOf } from '../failure.ts'
import { placeOf, shownPath, stampOf } from '../files/paths.ts'
import { findSources, type Found, NO_SOURCES, type SourceFile } from '../files/sources.ts'
import type { Terminal } from '../output/terminal.ts'
import { findConflicts, inputsByPlace } from './conflicts.ts'
import type { Interrupt } from './interrupt.ts'
import type { Job } from './job.ts'
import type { FileOutcome, Outcome } from './outcome.ts'
import { type Plan, planOf, staleFiles, type Target, targetOf, withoutReadBack } from './plan.ts'
import { type Sheet, sheetOf } from './sheet.ts'
import { removeFile, writeTogether } from './write.ts'

const INTERRUPTED = unplaced(
  'interrupted',
  'Interrupted. Each sheet has all its old files, or all its new.',
  '',
)

/** Runs a job: once, or for `--watch` again and again, splitting anew only what has changed. */
export class Session {
  /** The sources that the last run split anew, by their names in messages. */
  readonly fresh = new Set<string>()
  readonly #job: Job
  readonly #terminal: Terminal
  readonly #interrupt: Interrupt
  /** The paths of our own output, which is never a source. */
  readonly #owned = new Set<string>()
  #sheets = new Map<string, Sheet>()
  #isFirstRun = true

  constructor(job: Job, terminal: Terminal, interrupt: Interrupt) {
    this.#job = job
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
    const job = this.#job
    const { sources, errors } = this.#find()
    const plans = withoutReadBack(this.#split(sources).map((sheet) => planOf(sheet, job)))
    const inputs = inputsByPlace(plans, job)
    const conflicts = findConflicts(plans, job, inputs)
    const outcome: Outcome = {
      sheets: plans.map(({ sheet: { source, depth, warnings, errors } }) => {
        return { source: source.shown, depth, files: [], removed: [], warnings, errors }
      }),
      warnings: this.#isFirstRun ? [...job.warnings] : [],
      errors: [...errors, ...conflicts],
    }
    if (sources.length + errors.length === 0) outcome.warnings.push(NO_SOURCES)
    // A path that is missing at the start is a mistake, but one that goes later must not hold up the others.
    const faults = [
      ...(this.#isFirstRun ? errors : []),
      ...conflicts,
      ...plans.flatMap(({ sheet }) => sheet.errors),
    ]
    if (exitCodeOf(faults) !== EXIT.usage) {
      await this.#interrupt.during(() => this.#carryOut(plans, outcome, inputs.keys()))
    }
    this.#isFirstRun = false
    return outcome
  }

  #find(): Found {
    const { sources, errors } = findSources(this.#job.operands, this.#job)
    return { sources: sources.filter(({ path }) => !this.#owned.has(path)), errors }
  }

  #split(sources: SourceFile[]): Sheet[] {
    const settings = withFixedToken(this.#job.settings)
    this.fresh.clear()
    const sheets = sources.map((source, index) => {
      const known = this.#sheets.get(source.path)
      if (known && [...known.inputs].every(([path, stamp]) => stampOf(path) === stamp)) return known
      this.#terminal.progress('Splitting', index, sources.length, source.shown)
      this.fresh.add(source.shown)
      return sheetOf(source, this.#job, settings)
    })
    this.#sheets = new Map(sheets.map((sheet) => [sheet.source.path, sheet]))
    return sheets
  }

  async #carryOut(plans: Plan[], outcome: Outcome, inputs: Iterable<string>): Promise<void> {
    const { cwd, dryRun, reportPath } = this.#job
    const outputs = plans.flatMap(({ sheet, targets }) => [
      sheet.entryPath,
      ...targets.map(({ path }) => path),
    ])
    const inUse = new Set([...inputs, ...outputs.map(placeOf)])
    for (const [index, plan] of plans.entries()) {
      const result = outcome.sheets[index]!
      if (result.errors.length > 0) continue
      this.#terminal.progress('Writing', index, plans.length, result.source)
      try {
        const stale = staleFiles(plan, this.#job, inUse)
        const files = await this.#write(plan.targets)
        if (!files) return void outcome.errors.push(INTERRUPTED)
        result.files = files
        for (const path of stale) {
          if (!dryRun) removeFile(path, cwd)
          this.#owned.delete(path)
          result.removed.push(shownPath(cwd, path))
        }
      } catch (error) {
        result.errors = diagnosticsOf(error)
      }
    }
    if (!reportPath) return
    const text = renderReport(plans.flatMap(({ sheet }) => sheet.report ?? []))
    try {
      const files = await this.#write([targetOf({ path: reportPath, text, kind: 'report' })])
      if (files) outcome.report = files[0]
      else outcome.errors.push(INTERRUPTED)
    } catch (error) {
      outcome.errors.push(...diagnosticsOf(error))
    }
  }

  /** Undefined if it was interrupted. */
  async #write(targets: Target[]): Promise<FileOutcome[] | undefined> {
    const { cwd, dryRun, force } = this.#job
    const isDue = ({ isCurrent }: Target): boolean => !isCurrent || (force && this.#isFirstRun)
    if (!dryRun && !(await writeTogether(targets.filter(isDue), cwd, this.#interrupt))) return undefined
    for (const { path } of targets) this.#owned.add(path)
    return targets.map((target) => {
      const { path, kind, size } = target
      return { path: shownPath(cwd, path), kind, status: isDue(target) ? 'written' : 'unchanged', size }
    })
  }
}
