import { type Dirent, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { join } from 'node:path'
import type { FileSet } from './files.ts'

const NEVER_BUILT = /^(\.git|node_modules)$/

/** What a file operation gives; undefined if the file is gone, or the system refuses. */
function attempt<Result>(operation: () => Result): Result | undefined {
  try {
    return operation()
  } catch {
    return undefined
  }
}

/** The names of the files under a folder. Symbolic links are followed, but not in a circle. */
export function listFolder(folder: string): string[] {
  const names: string[] = []
  const isFolder = (entry: Dirent, path: string): boolean =>
    (entry.isSymbolicLink() ? attempt(() => statSync(join(path, entry.name))) : entry)?.isDirectory() ?? false
  const enter = (path: string, prefix: string, above: string[]): void => {
    const real = attempt(() => realpathSync(path))
    if (!real || above.includes(real)) return
    for (const entry of attempt(() => readdirSync(path, { withFileTypes: true })) ?? []) {
      const { name } = entry
      if (!isFolder(entry, path)) names.push(prefix + name)
      else if (!NEVER_BUILT.test(name)) enter(join(path, name), `${prefix}${name}/`, [...above, real])
    }
  }
  enter(folder, '', [])
  return names
}

/** Text that changes when a file is written. Undefined if there is no such file. */
export function versionOf(folder: string, name: string): string | undefined {
  const stats = attempt(() => statSync(join(folder, name), { bigint: true }))
  return stats && [stats.ino, stats.size, stats.ctimeNs].join()
}

function readFile(path: string): string | Uint8Array {
  // Node reads text several times faster than bytes. A replacement character shows that it was not UTF-8.
  const text = readFileSync(path, 'utf8')
  return text.includes('\uFFFD') ? readFileSync(path) : text
}

export function filesInFolder(folder: string, names: string[]): FileSet {
  return { names, read: (name) => attempt(() => readFile(`${folder}/${name}`)) }
}
