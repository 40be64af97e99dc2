import { type Dirent, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { join } from 'node:path'
import type { FileSet } from './files.ts'

const NEVER_BUILT = /(^|\/)(\.git|node_modules)$/

/** What a file operation gives; undefined if the file is gone, or the system refuses. */
function attempt<Result>(operation: () => Result): Result | undefined {
  try {
    return operation()
  } catch {
    return undefined
  }
}

interface Walk {
  /** Whether to search a folder. `name` is its path from the top one, which is `''`. */
  enters?(name: string, path: string): boolean
  onUnreadable?(error: unknown, path: string): void
}

/** The names of the files under a folder, in a fixed order. Symbolic links are followed, but not in a circle. */
export function listFolder(
  folder: string,
  { enters = (name) => !NEVER_BUILT.test(name), onUnreadable }: Walk = {},
): string[] {
  const names: string[] = []
  const enter = (path: string, name: string, above: string[]): void => {
    const real = attempt(() => realpathSync.native(path)) ?? path
    if (above.includes(real) || !enters(name, path)) return
    let entries: Dirent[] = []
    try {
      entries = readdirSync(path, { withFileTypes: true }).sort((one, other) =>
        one.name < other.name ? -1 : 1,
      )
    } catch (error) {
      onUnreadable?.(error, path)
    }
    for (const entry of entries) {
      const inner = name ? `${name}/${entry.name}` : entry.name
      const facts = entry.isSymbolicLink() ? attempt(() => statSync(join(path, entry.name))) : entry
      if (facts?.isDirectory()) enter(join(path, entry.name), inner, [...above, real])
      // A broken link is listed, so that reading it tells why it fails. Reading a pipe would never end.
      else if (!facts || facts.isFile()) names.push(inner)
    }
  }
  enter(folder, '', [])
  return names
}

/** Text that changes when a file is written. Undefined if there is no such file. */
export function versionOf(folder: string, name = ''): string | undefined {
  const stats = attempt(() => statSync(join(folder, name), { bigint: true }))
  return stats && [stats.ino, stats.size, stats.mtimeNs, stats.ctimeNs].join()
}

function readFile(path: string): string | Uint8Array {
  // Node reads text several times faster than bytes. A replacement character shows that it was not UTF-8.
  const text = readFileSync(path, 'utf8')
  return text.includes('\uFFFD') ? readFileSync(path) : text
}

export function filesInFolder(folder: string, names: string[]): FileSet {
  return { names, read: (name) => attempt(() => readFile(`${folder}/${name}`)) }
}
