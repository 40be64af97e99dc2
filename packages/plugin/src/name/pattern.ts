import { posix } from 'node:path'
import { stemOf } from '@css-splitter/core/splitting'

const HASH = /\[hash(?::(\d+))?\]/g

export function fillHash(pattern: string, hash: string): string {
  return pattern.replace(HASH, (_, length: string | undefined) => hash.slice(0, Number(length ?? 8)))
}

/** A path that has `[hash]` in it, less that and its separator. */
export function withoutHash(path: string): string {
  return path.replace(/(?<=[^/])[.-]?\[hash(:\d+)?\]/g, '').replace(HASH, 'style')
}

/** A glob that matches a path with any hash. `?` stands for each character that means something in a glob or a string. */
export function globOf(path: string): string {
  return path
    .split(/\[hash(?::\d+)?\]/)
    .map((piece) => piece.replace(/[*?()[\]{}!+@|'\\]/g, '?'))
    .join('*')
}

/** An `assetFileNames` pattern with all but its hash filled in. */
export function fillName(pattern: string, name: string): string {
  const ext = posix.extname(name)
  const stem = name.slice(0, name.length - ext.length)
  const values: Record<string, string> = { name: stem, extname: ext, ext: ext.slice(1) }
  return pattern.replace(/\[(name|extname|ext)\]/g, (_, key: string) => values[key]!)
}

/** What `{fileName}` stands for, given a path with `[hash]`. The path may shorten the name, as a framework's may. */
export function stemInPattern(path: string, name: string): string {
  const [, beforeHash] = /^(.+)[.-]\[hash/.exec(stemOf(path)) ?? []
  return beforeHash && stemOf(name).startsWith(beforeHash) ? beforeHash : stemOf(name)
}
