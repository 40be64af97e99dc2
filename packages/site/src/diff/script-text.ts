// Ways to compare the texts of two scripts that look past what a bundler changes on its own.

import { PRELOAD_CALL, PRELOADED_FILES } from '../mentions.ts'
import { digestOf, sumOf } from './weights.ts'

/** The groups are the bracket of a dynamic import, and the address. */
export const IMPORT = /\b(?:from|import)\s*(\(\s*)?["'`]([^"'`\s]+)["'`]/g

/** The plugin's key for a part in the import map is its script's key, a number and `.css`. */
export const PART_NUMBER = /\.\d+(?=\.css$)/

/** The addresses that each lazy import of a script preloads: scripts as well as stylesheets. */
export function preloadListsOf(code: string): string[][] {
  const array = (code.includes('__vite__mapDeps') && PRELOADED_FILES.exec(code)?.[0]) || ''
  const addresses = [...array.matchAll(/"([^"]*)"/g)].map(([, address]) => address!)
  return [...code.matchAll(PRELOAD_CALL)].map(([, positions]) =>
    positions!.split(',').flatMap((position) => addresses[Number(position)] ?? []),
  )
}

/** Equal for scripts that are the same once `rename` has been applied to the files that they import and preload. */
function digestWith(code: string, rename: (address: string) => string): string {
  const lists = preloadListsOf(code).map((list) => list.map(rename).filter(Boolean).join())
  let position = 0
  return digestOf(
    (lists.length > 0 ? code.replace(PRELOADED_FILES, '') : code)
      .replace(PRELOAD_CALL, () => lists[position++]!)
      .replace(IMPORT, (text, _, address: string) => text.replace(address, () => rename(address)))
      .replace(/^\/\/# (sourceMappingURL|debugId)=.*/gm, ''),
  )
}

/** Equal for scripts that differ only in the names of the files that they load. */
export function digestWithoutNames(code: string): string {
  return digestWith(code, (address) => /\.(m?js|css)$/.exec(address)?.[0] ?? address)
}

/** Under an import map, equal for scripts that differ only in how many parts they preload. */
export function digestWithoutParts(code: string): string {
  // The first part stands for the stylesheet.
  return digestWith(code, (address) =>
    PART_NUMBER.test(address) && !address.endsWith('.1.css') ? '' : address.replace(PART_NUMBER, ''),
  )
}

/** A minifier hands out short names afresh in each build, so they are blanked. */
export function statementsOf(code: string): string[] {
  return code.replace(/(?<![\w$])[\w$]{1,3}(?![\w$])/g, '_').split(/(?<=[;}])/)
}

/** How much of a script's text is among the statements of an earlier build, from 0 to 1. */
export function shareAmong(code: string, earlier: ReadonlySet<string>): number {
  const statements = statementsOf(code)
  const stayed = statements.filter((statement) => earlier.has(statement))
  return sumOf(stayed, ({ length }) => length) / sumOf(statements, ({ length }) => length)
}
