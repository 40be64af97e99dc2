// The last resort for a script whose text has turned out otherwise than it was hashed: it gets a new hash of the same
// length, as does each script that names it. Without that, a cache would go on serving the old text.

import { getOrInsert, groupBy } from '@css-splitter/core/collections'
import { baseNameOf } from '@css-splitter/core/splitting'
import { type Chunk, chunksOf, textOf } from '../bundle.ts'
import { digest } from '../digest.ts'
import type { OpenOutput } from '../output.ts'

const HASH_PLACEHOLDER = /!~\{[^}]*\}~/
const MAY_NAME_SCRIPTS = /\.(x?html?|json|[cm]?js|map)$/i

/** Each changed script with all the salts that reach it. */
function withImporters(chunks: Chunk[], salts: ReadonlyMap<string, string>): Map<string, string[]> {
  const imports = chunks.flatMap((chunk) =>
    // Under an import map, a script has a key for another, and not its name.
    [...chunk.imports, ...chunk.dynamicImports]
      .filter((name) => chunk.code.includes(baseNameOf(name)))
      .map((name) => ({ name, importer: chunk.fileName })),
  )
  const importsByName = groupBy(imports, ({ name }) => name)
  const all = new Map<string, string[]>()
  for (const [first, salt] of salts) {
    const reached = new Set([first])
    for (const name of reached) {
      getOrInsert(all, name, () => []).push(salt)
      for (const { importer } of importsByName.get(name) ?? []) reached.add(importer)
    }
  }
  return all
}

/** `salts` has, for each script, what tells its text from the one that was hashed. */
export function renameScripts(
  { context, bundle }: Pick<OpenOutput, 'context' | 'bundle'>,
  salts: ReadonlyMap<string, string>,
): void {
  if (salts.size === 0) return
  const chunks = chunksOf(bundle)
  const allSalts = withImporters(chunks, salts)
  /** By the end of each name, from its hash on. */
  const newEndings = new Map<string, string>()
  for (const { fileName, preliminaryFileName } of chunks) {
    const [own, place] = [allSalts.get(fileName), HASH_PLACEHOLDER.exec(preliminaryFileName)]
    if (!own || !place || fileName.length !== preliminaryFileName.length) continue
    const [ending, { length }] = [fileName.slice(place.index), place[0]]
    newEndings.set(ending, digest(fileName, ...own.sort()).slice(0, length) + ending.slice(length))
  }
  if (newEndings.size === 0) return
  const anyEnding = new RegExp(
    [...newEndings.keys()].map((text) => text.replace(/\W/g, '\\$&')).join('|'),
    'g',
  )
  const renamed = (text: string): string => text.replace(anyEnding, (ending) => newEndings.get(ending)!)

  for (const [key, file] of Object.entries(bundle)) {
    if (file.type === 'chunk') {
      file.code = renamed(file.code)
      file.imports = file.imports.map(renamed)
      file.dynamicImports = file.dynamicImports.map(renamed)
    } else if (MAY_NAME_SCRIPTS.test(key) && textOf(file.source).search(anyEnding) >= 0) {
      file.source = renamed(textOf(file.source))
    }
    if (renamed(key) === key || !(file.type === 'chunk' || key.endsWith('.map'))) continue
    file.fileName = renamed(key)
    // Rolldown files each under its new name by itself.
    if (context.meta.rolldownVersion) continue
    delete bundle[key]
    bundle[file.fileName] = file
  }
}
