// Judges of what other plugins derive from a build's files.

import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { brotliDecompressSync, gunzipSync } from 'node:zlib'

const namesIn = (folder: string) => readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()

/** The compressed files that are not their original. */
export function falseCopiesIn(folder: string) {
  return namesIn(folder).filter((name) => {
    const unpack = { '.gz': gunzipSync, '.br': brotliDecompressSync }[name.slice(-3)]
    const original = join(folder, name.slice(0, -3))
    return (
      unpack &&
      !(existsSync(original) && unpack(readFileSync(join(folder, name))).equals(readFileSync(original)))
    )
  })
}

/** The addresses in `index.html` whose `integrity` is not that of their file. */
export function falseDigestsIn(folder: string) {
  const tags = readFileSync(join(folder, 'index.html'), 'utf8').match(/<[^>]*integrity=[^>]*>/g) ?? []
  return tags.flatMap((tag) => {
    const [, address] = /(?:src|href)="([^"]*)"/.exec(tag)!
    const [, algorithm, digest] = /integrity="(\w+)-([^"]*)"/.exec(tag)!
    return createHash(algorithm)
      .update(readFileSync(join(folder, address)))
      .digest('base64') === digest
      ? []
      : address
  })
}
