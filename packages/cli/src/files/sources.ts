import { type Dirent, existsSync, readdirSync, statSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import type { Diagnostic } from '@css-splitter/core'
import { unplaced } from '@css-splitter/core/diagnostics'
import { diagnosticsOf, fileError } from '../failure.ts'
import { isWithin, realPath, shownPath } from './paths.ts'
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
  'A run of "css-splitter split" was killed here, or is still writing, so an entry may have parts of two runs. Run that command again.'

// Emacs's locks and macOS's metadata are named after the file beside them.
const SIDECAR = /^\.[#_]/

function kindOf(path: string, entry?: Dirent): 'folder' | 'file' | 'other' {
  try {
    const facts = entry && !entry.isSymbolicLink() ? entry : statSync(path)
    return facts.isDirectory() ? 'folder' : facts.isFile() ? 'file' : 'other'
  } catch {
    // A broken link. Reading it tells the user why.
    return 'file'
  }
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
  const list = (folder: string): Dirent[] => {
    try {
      return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))
    } catch (error) {
      errors.push(...diagnosticsOf(fileError(error, 'read', shownPath(cwd, folder))))
      return []
    }
  }
  /** `above` has the real paths of the folders around this one, to which a link may lead back. */
  const enter = (folder: string, prefix: string, above: string[]): void => {
    const real = realPath(folder)
    const [root = real] = above
    const isOutput = realOutDir && isWithin(realOutDir, real) && !isWithin(realOutDir, root)
    if (isOutput || above.includes(real)) return
    const entries = list(folder)
    // Until the last of a sheet's files is in place, one of them has a temporary name.
    if (entries.some(({ name }) => isScratchName(name) && name.endsWith('.tmp')))
      unfinished.push(unplaced('unfinished-run', UNFINISHED, shownPath(cwd, folder)))
    for (const entry of entries) {
      const [path, name] = [join(folder, entry.name), prefix + entry.name]
      const kind = kindOf(path, entry)
      if (kind === 'folder' && !selection.excludesFolder(name)) enter(path, `${name}/`, [...above, real])
      const isPassedOver = SIDECAR.test(entry.name) || isScratchName(entry.name)
      if (kind === 'file' && !isPassedOver && selection.includes(name)) add(path, name)
    }
  }

  for (const operand of operands) {
    const path = resolve(cwd, operand)
    if (!operand || !existsSync(path)) {
      const remedy = /[*?]/.test(operand)
        ? 'Name a folder, and give the pattern to --include.'
        : 'Check the path.'
      errors.push(unplaced('usage', `There is no such file or folder. ${remedy}`, operand || '""'))
    } else if (kindOf(path) === 'folder') enter(path, '', [])
    else add(path, basename(path))
  }
  return { sources: [...sources.values()], errors, unfinished }
}
