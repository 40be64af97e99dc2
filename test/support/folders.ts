import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative, sep } from 'node:path'
import { fileURLToPath } from 'node:url'

export type Files = Record<string, string | Uint8Array>

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))

export function writeFiles(folder: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
}

/** A new folder outside the checkout, with these files in it. `npm test` removes it when the run ends. */
export function makeFolder(files: Files = {}) {
  const folder = mkdtempSync(join(realpathSync(tmpdir()), 'css-splitter-'))
  writeFiles(folder, files)
  return folder
}

/** Every file under a folder, as text, by its path with `/`. */
export function readFolder(folder: string): Record<string, string> {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
  return Object.fromEntries(
    paths.sort().map((path) => [relative(folder, path).replaceAll(sep, '/'), readFileSync(path, 'utf8')]),
  )
}
