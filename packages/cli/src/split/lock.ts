import { existsSync, mkdirSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { hostname } from 'node:os'
import { basename, join } from 'node:path'
import { removeScratchFile, scratchFilesIn, scratchName } from '../files/scratch.ts'

// A run puts a lock file with a name of its own into a folder, and then looks for those of others. Of two
// runs that do so at once, at least one sees the other and withdraws. As no name is used twice, removing
// a dead run's lock can never remove a live one's.

const LOCK_NAME = /^\.css-splitter-(\d+)-\w*@(.*)\.lock$/
const RENEW_MILLISECONDS = 2000
const EXPIRE_MILLISECONDS = 20_000

/** Another run that is writing to a folder. */
interface LockHolder {
  folder: string
  pid: number
}

function machineName(): string {
  return hostname().replace(/[^\w.-]/g, '_')
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 is not sent: it only asks whether the process exists.
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}

/** The process that holds a lock. Undefined if the file is no lock, or its run is dead. */
function livePid(path: string): number | undefined {
  const [, pid, machine] = LOCK_NAME.exec(basename(path)) ?? []
  if (!pid || (machine === machineName() && !isRunning(Number(pid)))) return undefined
  // The process may be on another machine, or its number may have passed to another program.
  const renewed = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0
  return Math.abs(Date.now() - renewed) < EXPIRE_MILLISECONDS ? Number(pid) : undefined
}

/** Keeps other runs from writing to some folders. */
export class FolderLock {
  readonly #name = scratchName(`@${machineName()}.lock`)
  #paths: string[] = []
  #renewal: NodeJS.Timeout | undefined

  /** Locks every folder and removes what killed runs left there. Or locks none, and tells who is in the way. */
  tryAcquire(folders: Iterable<string>): LockHolder | undefined {
    for (const folder of folders) {
      if (!this.#placeIn(folder)) continue
      const others = scratchFilesIn(folder).filter((path) => basename(path) !== this.#name)
      const pid = others.map(livePid).find(Boolean)
      if (pid) {
        this.release()
        return { folder, pid }
      }
      others.forEach(removeScratchFile)
    }
    this.#renewal = setInterval(() => this.#renew(), RENEW_MILLISECONDS)
    return undefined
  }

  /** False once another run has taken this one for dead, as it may after a long pause. */
  holds(folder: string): boolean {
    return existsSync(join(folder, this.#name))
  }

  release(): void {
    clearInterval(this.#renewal)
    this.#paths.toReversed().forEach(removeScratchFile)
    this.#paths = []
  }

  #placeIn(folder: string): boolean {
    const path = join(folder, this.#name)
    try {
      mkdirSync(folder, { recursive: true })
      writeFileSync(path, '')
      this.#paths.push(path)
      return true
    } catch {
      // A sheet that must be written there fails too, and tells the user why.
      return false
    }
  }

  #renew(): void {
    const now = new Date()
    for (const path of this.#paths) {
      try {
        utimesSync(path, now, now)
      } catch {
        // The lock is lost, which `holds` tells before anything is replaced.
      }
    }
  }
}
