// Scripts are not run or parsed. Their text is searched for the addresses of stylesheets and of other scripts.

import { IMPORT_IN_SCRIPT } from '@css-splitter/core/generated'
import { isPlainObject } from '@css-splitter/core/options'
import { type Addresses, pathOf } from './addresses.ts'

export interface Mention {
  address: string
  offset: number
}

const LONGEST_ADDRESS = 400
const DELIMITER = /["'`=\n]/

/** The addresses in a text that end as `extension` says. Each starts after a quote, an `=` or a line break. */
function addressesEnding(extension: RegExp, text: string): Mention[] {
  return [...text.matchAll(extension)].map(({ index, 0: ending }) => {
    let start = index
    while (start > Math.max(0, index - LONGEST_ADDRESS) && !DELIMITER.test(text[start - 1]!)) start--
    // JSON may escape a slash.
    return { address: (text.slice(start, index) + ending).replace(/\\+\//g, '/'), offset: start }
  })
}

export function sheetsNamedIn(text: string): Mention[] {
  return addressesEnding(/\.css(?![\w.-])/gi, text)
}

export function scriptsNamedIn(text: string): Mention[] {
  return addressesEnding(/\.m?js(?=["'`?\\\s>])/gi, text)
}

const SCRIPT_IMPORT = /\b(?:import|from)[\s(]*["'`](\.{0,2}\/[^"'`\s]+\.m?js)["'`]/g

/** The scripts that a text imports by a path, and not by a bare specifier such as `vue`. */
export function scriptsImportedIn(text: string): Mention[] {
  return [...text.matchAll(SCRIPT_IMPORT)].map(({ 1: address, index }) => ({
    address: address!,
    offset: index,
  }))
}

/** The `@import` rules in a text, which may be inside a script's strings. */
export function importsNamedIn(text: string): Mention[] {
  if (!text.includes('@import')) return []
  return [...text.matchAll(IMPORT_IN_SCRIPT)].map(({ 1: address, index }) => ({
    address: address!,
    offset: index,
  }))
}

/** The files that an address in a script may stand for: bundlers write it from the script's folder, or from the base. */
export function filesMeantBy(address: string, script: string, addresses: Addresses): string[] {
  const fromBase = pathOf(address).startsWith('.') ? undefined : addresses.resolve(address, '')
  return [addresses.resolve(address, script), fromBase].filter((name) => name !== undefined)
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

/** Vite keeps all the files that a script preloads in one array, and each `import()` lists positions in it. */
export const PRELOADED_FILES = /(?<=\b__vite__mapDeps\s*=[^[]{1,80})\[(?:\s*"[^"\n]*",?)*\s*\]/
export const PRELOAD_CALL = /\b__vite__mapDeps\(\[([\d,\s]+)\]\)/g

export interface Preloads {
  /** The stylesheets that each lazy import of a script links. */
  lists: Mention[][]
  /** The script, with the addresses in those lists blanked. */
  rest: string
}

export function preloadListsIn(code: string): Preloads {
  const array = code.includes('__vite__mapDeps') && PRELOADED_FILES.exec(code)
  if (!array) return { lists: [], rest: code }
  const { index, 0: text } = array
  const files = [...text.matchAll(/"([^"]*)"/g)].map((item) => ({
    address: item[1]!,
    offset: index + item.index + 1,
  }))
  const calls = new Set([...code.matchAll(PRELOAD_CALL)].map(([, positions]) => positions!))
  const lists = [...calls].map((positions) =>
    positions
      .split(',')
      .flatMap((position) => files[Number(position)] ?? [])
      .filter(({ address }) => /\.css$/i.test(pathOf(address))),
  )
  const rest = code.slice(0, index) + ' '.repeat(text.length) + code.slice(index + text.length)
  return { lists, rest: lists.length > 0 ? rest : code }
}

/** Whether a backend links the `file` of this record of Vite's manifest: an input, or all the CSS of `cssCodeSplit: false`. */
export function isLinkedByBackend(record: unknown): record is Record<string, unknown> {
  return isPlainObject(record) && Boolean(record.isEntry || record.src === 'style.css')
}
