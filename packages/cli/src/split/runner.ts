import { unplaced } from '@css-splitter/core/diagnostics'
import { renderReport, withFixedToken } from '@css-splitter/core/splitting'
import { diagnosticsOf, EXIT, exitCodeOf } from '../failure.ts'
import { placeOf, shownPath, stampOf } from '../files/paths.ts'
import { findSources, type Found, NO_SOURCES, type SourceFile } from '../files/sources.ts'
import type { Terminal } from '../output/terminal.ts'
import { findConflicts, inputsByPlace } from './conflicts.ts'
import type { Interrupt } from './interrupt.ts'
import type { SplitRequest } from './request.ts'
import type { FileOutcome, Outcome } from './outcome.ts'
import { type WritePlan, planSheet, staleFiles, type PlannedFile, planFile, withoutReadBack } from './plan.ts'
import { type SplitSheet, splitSource } from './sheet.ts'
import { removeFile, writeTogether } from './write.ts'

const INTERRUPTED = unplaced(
  'interrupted',
  'Interrupted. Each sheet has all its old files, or all its new.',
  '',
)

/** Runs a request: once, or for `--watch` again and again, splitting anew only what has changed. */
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
    const request = this.#request
    const { sources, errors } = this.#find()
    const plans = withoutReadBack(this.#split(sources).map((sheet) => planSheet(sheet, request)))
    const inputs = inputsByPlace(plans, request)
    const conflicts = findConflicts(plans, request, inputs)
    const outcome: Outcome = {
      sheets: plans.map(({ sheet: { source, depth, warnings, errors } }) => {
        return { source: source.shown, depth, files: [], removed: [], warnings, errors }
      }),
      warnings: this.#isFirstRun ? [...request.warnings] : [],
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
    const { sources, errors } = findSources(this.#request.operands, this.#request)
    return { sources: sources.filter(({ path }) => !this.#owned.has(path)), errors }
  }

  #split(sources: SourceFile[]): SplitSheet[] {
    const settings = withFixedToken(this.#request.settings)
    this.fresh.clear()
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

  async #carryOut(plans: WritePlan[], outcome: Outcome, inputs: Iterable<string>): Promise<void> {
    const { cwd, dryRun, reportPath } = this.#request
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
        const stale = staleFiles(plan, this.#request, inUse)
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
      const files = await this.#write([planFile({ path: reportPath, text, kind: 'report' })])
      if (files) outcome.report = files[0]
      else outcome.errors.push(INTERRUPTED)
    } catch (error) {
      outcome.errors.push(...diagnosticsOf(error))
    }
  }

  /** Undefined if it was interrupted. */
  async #write(targets: PlannedFile[]): Promise<FileOutcome[] | undefined> {
    const { cwd, dryRun, force } = this.#request
    const isDue = ({ isCurrent }: PlannedFile): boolean => !isCurrent || (force && this.#isFirstRun)
    if (!dryRun && !(await writeTogether(targets.filter(isDue), cwd, this.#interrupt))) return undefined
    for (const { path } of targets) this.#owned.add(path)
    return targets.map((target) => {
      const { path, kind, size } = target
      return { path: shownPath(cwd, path), kind, status: isDue(target) ? 'written' : 'unchanged', size }
    })
  }
}
