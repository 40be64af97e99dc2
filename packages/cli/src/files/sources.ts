import { existsSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import type { Diagnostic } from '@css-splitter/core'
import { unplaced } from '@css-splitter/core/diagnostics'
import { listFolder } from '@css-splitter/site/folder'
import { diagnosticsOf, fileError } from '../failure.ts'
import { isFolder, isWithin, realPath, shownPath } from './paths.ts'
import type { Selection } from './patterns.ts'
import { isScratchName } from './scratch.ts'

export interface SourceFile {
  path: string
  /** Its path in messages. */
  shown: string
  /** Its path from the folder in which it was found, with `/`. For a file given by name, that name. */
  name: string
}

export interface Search {
  cwd: string
  selection: Selection
  /** Not entered when it lies in a source folder. */
  outDir: string | undefined
}

interface Found {
  sources: SourceFile[]
  /** Paths that do not exist, and folders that cannot be read. */
  errors: Diagnostic[]
  /** One for each folder that a run of `split` has not finished writing to. */
  unfinished: Diagnostic[]
}

export const NO_SOURCES = unplaced(
  'no-sources',
  'No stylesheet was found. Check the paths, and --include and --exclude, which are relative to each folder. Sass and Less must be compiled first.',
)

const UNFINISHED =
  'A run of "css-splitter split" was killed here, or is still writing, so a stylesheet may import a mix of old and new parts. Run that command again.'

// Emacs's locks and macOS's metadata are named after the file beside them.
const SIDECAR = /^\.[#_]/

function remedyForMissing(operand: string): string {
  if (/[*?]/.test(operand)) return 'Name a folder, and give the pattern to --include.'
  if (/^(true|false)$/i.test(operand))
    return 'A switch takes no value: write --force to turn it on, for example, and --no-force to turn it off.'
  return 'Check the path.'
}

/** The files that are named, and the selected ones under the folders that are, in a fixed order. */
export function findSources(operands: readonly string[], { cwd, selection, outDir }: Search): Found {
  const sources = new Map<string, SourceFile>()
  const errors: Diagnostic[] = []
  const unfinished: Diagnostic[] = []
  const realOutDir = outDir && realPath(outDir)

  const add = (path: string, name: string): void => {
    if (selection.excludes(name) || sources.has(path)) return
    sources.set(path, { path, name, shown: shownPath(cwd, path) })
  }
  const search = (root: string): void => {
    const hasOutput = realOutDir && !isWithin(realOutDir, realPath(root))
    const names = listFolder(root, {
      enters: (name, path) =>
        !name || !(selection.excludesFolder(name) || (hasOutput && isWithin(realOutDir, realPath(path)))),
      onUnreadable: (error, path) =>
        errors.push(...diagnosticsOf(fileError(error, 'read', shownPath(cwd, path)))),
    })
    // Until the last of a stylesheet's files is in place, one of them has a temporary name.
    const temporary = names.filter((name) => isScratchName(basename(name)) && name.endsWith('.tmp'))
    for (const folder of new Set(temporary.map((name) => dirname(join(root, name)))))
      unfinished.push(unplaced('unfinished-run', UNFINISHED, shownPath(cwd, folder)))
    for (const name of names) {
      const isPassedOver = SIDECAR.test(basename(name)) || isScratchName(basename(name))
      if (!isPassedOver && selection.includes(name)) add(join(root, name), name)
    }
  }

  for (const operand of operands) {
    const path = resolve(cwd, operand)
    if (!operand || !existsSync(path)) {
      const message = `There is no such file or folder. ${remedyForMissing(operand)}`
      errors.push(unplaced('usage', message, operand || '""'))
    } else if (isFolder(path)) search(path)
    else add(path, basename(path))
  }
  return { sources: [...sources.values()], errors, unfinished }
}
