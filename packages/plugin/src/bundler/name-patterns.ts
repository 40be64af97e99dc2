// The bundler fills in `assetFileNames` only for what is emitted by `name`, which parts cannot be. So the plugin fills
// in such patterns itself, by the bundler's rules: a hash has 8 characters, and names that would be equal get a number.
//
// Holds for: Vite 5.4 to 8.4, Rollup 4 and 5.
// Source: https://github.com/rollup/rollup/blob/master/src/utils/renderNamePattern.ts
// Test: deploys.test.ts, names.test.ts

import { posix } from 'node:path'
import { baseNameOf, type PartNamer, stemOf } from '@css-splitter/core/splitting'
import { HASH_LENGTH, hashIn } from '@css-splitter/site/links'

const HASH = /\[hash(?::(\d+))?\]/g
const ANY_HASH = /\[hash(?::\d+)?\]/
/** Marks the place of a part's number. No file name has this character. */
const INDEX = '\0'

/** What the bundler's options say of the names and addresses of an output's files. */
export interface NameRules {
  sanitize(name: string): string
  hashCharacters: string
  /** The query that a file's address gets. */
  queryOf?: (fileName: string) => string
}

export function hasHashPlaceholder(pattern: string): boolean {
  return ANY_HASH.test(pattern)
}

export function fillHash(pattern: string, hash: string): string {
  return pattern.replace(HASH, (_, length: string | undefined) =>
    hash.slice(0, Number(length ?? HASH_LENGTH)),
  )
}

/** A path that has `[hash]` in it, less that and its separator. */
export function withoutHash(path: string): string {
  return path.replace(/(?<=[^/])[.-]?\[hash(:\d+)?\]/g, '').replace(HASH, 'style')
}

/** A glob that matches a path with any hash. `?` stands for each character that means something in a glob or a string. */
export function globOf(path: string): string {
  return path
    .split(ANY_HASH)
    .map((piece) => piece.replace(/[*?()[\]{}!+@|'\\]/g, '?'))
    .join('*')
}

/** Matches a path with any hash. The bundler numbers names that would be equal. */
export function matcherOf(path: string): RegExp {
  const pieces = path.replace(/\.css$/i, '').split(HASH)
  const sources = pieces.map((piece, index) =>
    index % 2 ? `[\\w-]{${piece ?? HASH_LENGTH}}` : piece.replace(/\W/g, '\\$&'),
  )
  return new RegExp(`^${sources.join('')}\\d*\\.css$`, 'i')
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

/**
 * Names a stylesheet's parts as `assetFileNames` names the stylesheet, each with its own hash. A part's number, if it
 * is given one, follows the stylesheet's name. `name` is sanitized.
 */
export function partNamerAfter(pattern: string, name: string, { hashCharacters }: NameRules): PartNamer {
  let template = baseNameOf(fillName(pattern, name.replace(/(?=\.[^./]*$)|$/, INDEX)))
  const stem = stemInPattern(template, name)
  if (!template.includes(INDEX) && template.startsWith(stem)) template = template.replace(stem, `$&${INDEX}`)
  if (!hasHashPlaceholder(template)) template = template.replace(/(?<=\0)|(?=\.css$)/i, '-[hash]')
  return (index, hex) =>
    template
      .replace(HASH, (_, length = HASH_LENGTH) => hashIn(hashCharacters, hex, Number(length)))
      .replaceAll(INDEX, index && `-${index}`)
}
