import { unplaced } from '@css-splitter/core/diagnostics'
import { renderReport } from '@css-splitter/core/splitting'
import { diagnosticsOf } from '../failure.ts'
import { placeOf, shownPath } from '../files/paths.ts'
import type { Terminal } from '../output/terminal.ts'
import type { Interrupt } from './interrupt.ts'
import type { FileOutcome, Outcome } from './outcome.ts'
import { planFile, type PlannedFile, staleFiles, type WritePlan } from './plan.ts'
import type { SplitRequest } from './request.ts'
import { removeFile, writeTogether } from './write.ts'

const INTERRUPTED = unplaced(
  'interrupted',
  'Interrupted. Each sheet has all its old files, or all its new.',
  '',
)

/** Brings the output folder into line with the plans of one run, or in a dry run only says how it would. */
export class PlanWriter {
  readonly #request: SplitRequest
  readonly #terminal: Terminal
  readonly #interrupt: Interrupt

  constructor(request: SplitRequest, terminal: Terminal, interrupt: Interrupt) {
    this.#request = request
    this.#terminal = terminal
    this.#interrupt = interrupt
  }

  /** Records what it does in `outcome`, whose sheets are those of the plans. */
  async carryOut(plans: WritePlan[], inputPlaces: Iterable<string>, outcome: Outcome): Promise<void> {
    const outputs = plans.flatMap(({ sheet }) => [sheet.entryPath, ...sheet.outputs.map(({ path }) => path)])
    const inUse = new Set([...inputPlaces, ...outputs.map(placeOf)])
    const isDone =
      (await this.#writeSheets(plans, inUse, outcome)) && (await this.#writeReport(plans, outcome))
    if (!isDone) outcome.errors.push(INTERRUPTED)
  }

  /** False if it was interrupted. */
  async #writeSheets(plans: WritePlan[], inUse: Set<string>, outcome: Outcome): Promise<boolean> {
    const { cwd, dryRun } = this.#request
    for (const [index, plan] of plans.entries()) {
      const result = outcome.sheets[index]!
      if (result.errors.length > 0) continue
      this.#terminal.progress('Writing', index, plans.length, result.source)
      try {
        const stale = staleFiles(plan, this.#request, inUse)
        if (!(await this.#write(plan.files))) return false
        result.files = plan.files.map((file) => this.#outcomeOf(file))
        for (const path of stale) {
          if (!dryRun) removeFile(path, cwd)
          result.removed.push(shownPath(cwd, path))
        }
      } catch (error) {
        result.errors = diagnosticsOf(error)
      }
    }
    return true
  }

  async #writeReport(plans: WritePlan[], outcome: Outcome): Promise<boolean> {
    const path = this.#request.reportPath
    if (!path) return true
    const text = renderReport(plans.flatMap(({ sheet }) => sheet.report ?? []))
    const file = planFile({ path, text, kind: 'report' })
    try {
      if (!(await this.#write([file]))) return false
      outcome.report = this.#outcomeOf(file)
    } catch (error) {
      outcome.errors.push(...diagnosticsOf(error))
    }
    return true
  }

  async #write(files: PlannedFile[]): Promise<boolean> {
    const due = files.filter((file) => this.#isDue(file))
    return this.#request.dryRun || writeTogether(due, this.#request.cwd, this.#interrupt)
  }

  #isDue(file: PlannedFile): boolean {
    return !file.isCurrent || this.#request.force
  }

  #outcomeOf(file: PlannedFile): FileOutcome {
    const { path, kind, size } = file
    const status = this.#isDue(file) ? 'written' : 'unchanged'
    return { path: shownPath(this.#request.cwd, path), kind, status, size }
  }
}
