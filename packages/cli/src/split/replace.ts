import { chmodSync, mkdirSync, renameSync, statSync, unlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { unplacedError } from '@css-splitter/core/diagnostics'
import { fileError } from '../failure.ts'
import { shownPath } from '../files/paths.ts'
import { retryWhileBusy } from '../files/retry.ts'
import { removeScratchFile, scratchName } from '../files/scratch.ts'
import type { Interrupt } from './interrupt.ts'
import type { FolderLock } from './lock.ts'
import type { PlannedFile } from './plan.ts'

interface StagedFile extends PlannedFile {
  temporary: string
}

function attempt(action: 'write' | 'remove', shown: string, work: () => void): void {
  try {
    work()
  } catch (error) {
    throw fileError(error, action, shown)
  }
}

function writeTemporary({ path, temporary }: StagedFile, content: string | Uint8Array, shown: string): void {
  mkdirSync(dirname(path), { recursive: true })
  // What would make the renaming fail, such as too long a name, shows here.
  const old = statSync(path, { throwIfNoEntry: false })
  if (old && !old.isFile()) {
    const message = 'Cannot write it, as a folder or a device has that name. Choose another name.'
    throw unplacedError('cannot-write', message, shown)
  }
  writeFileSync(temporary, content, { flag: 'wx' })
  if (old) chmodSync(temporary, old.mode)
}

function restore(file: StagedFile, cwd: string): void {
  const { path, temporary, oldBytes } = file
  if (!oldBytes) return removeFile(path, cwd)
  const shown = shownPath(cwd, path)
  attempt('write', shown, () => {
    writeTemporary(file, oldBytes, shown)
    retryWhileBusy(() => renameSync(temporary, path))
  })
}

/** From the last file to the first, so none is seen before those that it imports. */
function renameAll(staged: StagedFile[], cwd: string, lock: FolderLock): void {
  const [entry] = staged
  if (!entry) return
  const folder = dirname(entry.path)
  if (!lock.holds(folder)) {
    const message = "Cannot write it, as this run's lock on the folder was removed. Run the command again."
    throw unplacedError('cannot-write', message, shownPath(cwd, entry.path))
  }
  const renamed: StagedFile[] = []
  try {
    for (const file of staged.toReversed()) {
      attempt('write', shownPath(cwd, file.path), () =>
        retryWhileBusy(() => renameSync(file.temporary, file.path)),
      )
      renamed.push(file)
    }
  } catch (error) {
    // Windows refuses to replace a file that is open. The old entry must not stay with new parts.
    if (lock.holds(folder)) for (const file of renamed) restore(file, cwd)
    throw error
  }
}

/** Writes all of the files, which share a folder; or none if one cannot be written, or the user interrupts. */
export async function writeTogether(
  files: PlannedFile[],
  cwd: string,
  guards: { lock: FolderLock; interrupt: Interrupt },
): Promise<void> {
  const staged = files.map((file) => ({ ...file, temporary: join(dirname(file.path), scratchName('.tmp')) }))
  try {
    for (const file of staged) {
      const shown = shownPath(cwd, file.path)
      attempt('write', shown, () => writeTemporary(file, file.text, shown))
      await guards.interrupt.pause()
    }
    renameAll(staged, cwd, guards.lock)
  } catch (error) {
    for (const { temporary } of staged) removeScratchFile(temporary)
    throw error
  }
}

/** A file that is already gone counts as removed. */
export function removeFile(path: string, cwd: string): void {
  attempt('remove', shownPath(cwd, path), () => {
    try {
      retryWhileBusy(() => unlinkSync(path))
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error
    }
  })
}
