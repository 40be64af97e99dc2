import { type Dirent, readdirSync, unlinkSync } from 'node:fs'
import { join } from 'node:path'

// Scratch files are the locks and temporary files that a run keeps in the output folder while it writes.
// They outlast it only if it is killed.

const SCRATCH_NAME = /^\.css-splitter-.+\.(?:lock|tmp)$/

export function isScratchName(name: string): boolean {
  return SCRATCH_NAME.test(name)
}

/** A name that no other run gives. */
export function scratchName(ending: `${string}.lock` | '.tmp'): string {
  return `.css-splitter-${process.pid}-${Math.random().toString(36).slice(2)}${ending}`
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch {
    return []
  }
}

/** The paths of the scratch files in a folder. */
export function scratchFilesIn(folder: string): string[] {
  return entriesOf(folder).flatMap(({ name }) => (isScratchName(name) ? join(folder, name) : []))
}

/** A folder and those under it, without following links. */
export function folderTree(folder: string): string[] {
  const children = entriesOf(folder).filter((entry) => entry.isDirectory())
  return [folder, ...children.flatMap(({ name }) => folderTree(join(folder, name)))]
}

export function removeScratchFile(path: string): void {
  try {
    unlinkSync(path)
  } catch {
    // It is gone already, or another user's. Neither harms the output.
  }
}
