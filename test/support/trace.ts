import { SourceMap } from 'node:module'

/** Where a piece of generated text came from, as `file:line:column`, by Node's own reader of source maps. */
export function trace(code: string, map: string | object, text: string) {
  if (!code.includes(text)) throw new Error(`"${text}" is not in the code`)
  const before = code.slice(0, code.indexOf(text)).split('\n')
  const reader = new SourceMap(typeof map === 'string' ? JSON.parse(map) : map)
  const entry = reader.findEntry(before.length - 1, before.at(-1)!.length)
  return `${entry.originalSource}:${entry.originalLine + 1}:${entry.originalColumn + 1}`
}
