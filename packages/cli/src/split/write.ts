import { randomUUID } from 'node:crypto'
import { chmodSync, mkdirSync, renameSync, rmSync, statSync, unlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { CssSplitterError } from '@css-splitter/core'
import { unplaced } from '@css-splitter/core/diagnostics'
import { fileError } from '../failure.ts'
import { shownPath } from '../files/paths.ts'
import type { Interrupt } from './interrupt.ts'
import type { GeneratedFile } from './sheet.ts'

function attempt(action: 'write' | 'remove', shown: string, work: () => void): void {
  try {
    work()
  } catch (error) {
    throw fileError(error, action, shown)
  }
}

/**
 * Writes all of the files, or none if one cannot be written or the user interrupts; tells which.
 * They take their names from the last to the first, so none is seen before those that it imports.
 */
export async function writeTogether(
  outputs: GeneratedFile[],
  cwd: string,
  interrupt: Interrupt,
): Promise<boolean> {
  const staged: [temporary: string, path: string][] = []
  try {
    for (const { path, text } of outputs) {
      const shown = shownPath(cwd, path)
      attempt('write', shown, () => {
        mkdirSync(dirname(path), { recursive: true })
        // What would make the renaming fail, such as too long a name, shows here.
        const old = statSync(path, { throwIfNoEntry: false })
        if (old && !old.isFile()) {
          const message = 'Cannot write it, as a folder or a device has that name. Choose another name.'
          throw new CssSplitterError(unplaced('cannot-write', message, shown))
        }
        const temporary = join(dirname(path), `.css-splitter-${randomUUID()}.tmp`)
        staged.push([temporary, path])
        writeFileSync(temporary, text, { flag: 'wx' })
        if (old) chmodSync(temporary, old.mode)
      })
      if (await interrupt.hasCome()) return false
    }
    while (staged.length > 0) {
      const [temporary, path] = staged.at(-1)!
      attempt('write', shownPath(cwd, path), () => renameSync(temporary, path))
      staged.pop()
    }
    return true
  } finally {
    for (const [temporary] of staged) rmSync(temporary, { force: true })
  }
}

export function removeFile(path: string, cwd: string): void {
  attempt('remove', shownPath(cwd, path), () => unlinkSync(path))
}
