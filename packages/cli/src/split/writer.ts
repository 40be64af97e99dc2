import { dirname } from 'node:path'
import { matchesMedia } from '@css-splitter/cascade/media'
import { renderReport } from '@css-splitter/core/splitting'
import { diagnosticsOf } from '../failure.ts'
import { isWithin, realPath, shownPath } from '../files/paths.ts'
import { folderTree, scratchFilesIn } from '../files/scratch.ts'
import type { Terminal } from '../output/terminal.ts'
import type { Interrupt } from './interrupt.ts'
import { FolderLock } from './lock.ts'
import { errorsOf, type FileOutcome } from './outcome.ts'
import { planFile, type PlannedFile, type RunPlan, staleFiles, type WritePlan } from './plan.ts'
import { removeFile, writeTogether } from './replace.ts'
import type { SplitRequest } from './request.ts'

const RETRY_MILLISECONDS = 50

/** Brings the output folder into line with the plans of one run, or in a dry run only says how it would. */
export class PlanWriter {
  readonly #request: SplitRequest
  readonly #terminal: Terminal
  readonly #interrupt: Interrupt
  readonly #lock = new FolderLock()
  /** Those that it has locked, or tried to. */
  readonly #folders = new Set<string>()

  constructor(request: SplitRequest, terminal: Terminal, interrupt: Interrupt) {
    this.#request = request
    this.#terminal = terminal
    this.#interrupt = interrupt
  }

  /** Locks the folders that the plan needs. False if it had them all already. */
  async lockMoreFor(plan: RunPlan): Promise<boolean> {
    const missing = this.#foldersToLock(plan).filter((folder) => !this.#folders.has(folder))
    if (missing.length === 0) return false
    for (const folder of missing) this.#folders.add(folder)
    this.unlock()
    await this.#acquireLock()
    return true
  }

  unlock(): void {
    this.#lock.release()
  }

  async carryOut(plan: RunPlan): Promise<void> {
    await this.#writeSheets(plan)
    await this.#writeReport(plan)
  }

  /** None if the run has nothing to write, remove or sweep, so that it leaves the folder untouched. */
  #foldersToLock({ plans, inUse, outcome, isRefused }: RunPlan): string[] {
    const { outDir, reportPath, dryRun } = this.#request
    if (dryRun) return []
    const isInOutDir = ({ sheet }: WritePlan): boolean =>
      isWithin(realPath(outDir), realPath(sheet.source.path))
    // Where the sources lie among the output, an error may come of what another run has half written.
    const isInDoubt = errorsOf(outcome).length > 0 && plans.some(isInOutDir)
    if (isRefused) return isInDoubt ? [outDir] : []
    const sound = plans.filter(({ sheet }) => sheet.errors.length === 0)
    const paths = [...sound.map(({ sheet }) => sheet.entryPath), ...(reportPath ? [reportPath] : [])]
    // Each folder is locked, and not just the top one, as another run's --out-dir may lie inside this one.
    const folders = new Set([outDir, ...paths.map((path) => dirname(path))])
    const hasScratchFiles = (folder: string): boolean =>
      !this.#folders.has(folder) && scratchFilesIn(folder).length > 0
    // A killed run leaves its lock at the top, and may have written to folders that this run does not.
    const toSweep = (hasScratchFiles(outDir) ? folderTree(outDir) : [...folders]).filter(hasScratchFiles)
    const hasWork = (plan: WritePlan): boolean =>
      plan.files.some((file) => this.#isDue(file)) || staleFiles(plan, this.#request, inUse).length > 0
    const needsLock = isInDoubt || reportPath || toSweep.length > 0 || sound.some(hasWork)
    return needsLock ? [...folders, ...toSweep] : []
  }

  /** Waits for other runs to finish. */
  async #acquireLock(): Promise<void> {
    let holder = this.#lock.tryAcquire(this.#folders)
    if (holder && !this.#request.json) {
      const folder = shownPath(this.#request.cwd, holder.folder)
      this.#terminal.status(`Waiting for another run (process ${holder.pid}) that is writing to ${folder}.`)
    }
    while (holder) {
      // A random pause, so that two runs that withdrew together do not meet again.
      await this.#interrupt.pause(RETRY_MILLISECONDS * (1 + Math.random()))
      holder = this.#lock.tryAcquire(this.#folders)
    }
  }

  async #writeSheets({ plans, inUse, outcome }: RunPlan): Promise<void> {
    const { cwd, dryRun } = this.#request
    for (const [index, plan] of plans.entries()) {
      const result = outcome.sheets[index]!
      if (result.errors.length > 0) continue
      this.#terminal.progress('Writing', index, plans.length, result.source)
      try {
        const stale = staleFiles(plan, this.#request, inUse)
        await this.#write(plan.files)
        result.links = plan.sheet.links
        result.files = plan.files.map((file) => this.#outcomeOf(file))
        for (const path of stale) {
          if (!dryRun) removeFile(path, cwd)
          result.removed.push(shownPath(cwd, path))
        }
      } catch (error) {
        result.errors = diagnosticsOf(error)
      }
    }
  }

  async #writeReport({ plans, outcome }: RunPlan): Promise<void> {
    const path = this.#request.reportPath
    if (!path) return
    const reports = plans.flatMap(({ sheet }) => sheet.report ?? [])
    const text = renderReport(reports, matchesMedia)
    const file = planFile({ path, text, kind: 'report' })
    try {
      await this.#write([file])
      outcome.report = this.#outcomeOf(file)
    } catch (error) {
      outcome.errors.push(...diagnosticsOf(error))
    }
  }

  async #write(files: PlannedFile[]): Promise<void> {
    const due = files.filter((file) => this.#isDue(file))
    const { cwd, dryRun } = this.#request
    if (!dryRun) await writeTogether(due, cwd, { lock: this.#lock, interrupt: this.#interrupt })
  }

  #isDue(file: PlannedFile): boolean {
    return !file.isCurrent || this.#request.force
  }

  #outcomeOf(file: PlannedFile): FileOutcome {
    const { path, kind, size, media } = file
    const status = this.#isDue(file) ? 'written' : 'unchanged'
    return { path: shownPath(this.#request.cwd, path), kind, status, size, media }
  }
}
