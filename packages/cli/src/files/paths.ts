import { existsSync, realpathSync, statSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path'
import { versionOf } from '@css-splitter/site/folder'

/** The path with its links followed, as far as it exists. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path)
  } catch {
    const parent = dirname(path)
    return parent === path ? path : join(realPath(parent), basename(path))
  }
}

/** The same for all paths that name one entry of a folder on some file system, which may ignore case. */
export function canonicalPath(path: string): string {
  return join(realPath(dirname(path)), basename(path).normalize().toLowerCase())
}

export function isWithin(folder: string, path: string): boolean {
  const steps = relative(folder, path)
  return steps.split(sep)[0] !== '..' && !isAbsolute(steps)
}

/** A path as messages write it: short if it is under the working folder, and with `/`. */
export function shownPath(cwd: string, path: string): string {
  return (isWithin(cwd, path) ? relative(cwd, path) || '.' : path).replaceAll(sep, '/')
}

/** Text that changes when the file does. */
export const stampOf = (path: string): string => versionOf(path) ?? 'absent'

export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory()
