import { isPlainObject } from '@css-splitter/core/options'
import type { Resolve } from './addresses.ts'
import { parseJson } from './mentions.ts'

/** The file that a script gets for a file's name, or for a bare specifier such as `vue`. */
export type ImportMap = ReadonlyMap<string, string>

export const IMPORT_MAP_FILE = /import-?map[^/]*\.json$/i

/** Those of `scopes` come last, and are taken to hold for every script. */
export function importsInMap(text: string): [key: string, address: string][] {
  const json = parseJson(text)
  const { imports, scopes } = isPlainObject(json) ? json : {}
  return [imports, ...Object.values(isPlainObject(scopes) ? scopes : {})]
    .flatMap((each) => (isPlainObject(each) ? Object.entries(each) : []))
    .map(([key, address]) => [key, String(address)])
}

/** Of two maps with one key, the first wins: https://html.spec.whatwg.org/#merge-existing-and-new-import-maps */
export function readImportMap(texts: string[], resolve: Resolve): ImportMap {
  const imports = texts.flatMap(importsInMap).reverse()
  return new Map(
    imports.map(([key, address]) => [
      (/^\.{0,2}\/|:\/\//.test(key) && resolve(key)) || key,
      resolve(address) ?? address,
    ]),
  )
}
