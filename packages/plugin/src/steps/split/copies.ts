// A plugin that ran earlier may have compressed a file, or noted its digest, that css-splitter then has to change.
// Both are made true again, as a server or a browser would otherwise take the old file, or refuse the new one.

import { createHash } from 'node:crypto'
import { getOrInsert } from '@css-splitter/core/collections'
import { STYLESHEET } from '@css-splitter/site/links'
import { type Asset, assetsOf, type Bundle, type Content, contentOf } from '../../bundler/bundle.ts'
import type { OpenOutput, Output } from '../../records/output.ts'

const MAY_HOLD_DIGESTS = /(\.(x?html?|json|txt|conf)|(^|\/)_headers)$/i
const DIGEST = /\b(sha(?:256|384|512))-[\w+/]{43,}={0,2}/g

const zlib = (): typeof import('node:zlib') => process.getBuiltinModule('node:zlib')
const COMPRESSORS: Record<string, (content: Content) => Uint8Array | undefined> = {
  '.gz': (content) => zlib().gzipSync(content, { level: 9 }),
  '.br': (content) => zlib().brotliCompressSync(content),
  // Node has it from 22.15.
  '.zst': (content) => Reflect.get(zlib(), 'zstdCompressSync')?.(content),
}

/** `content` in each format in which the bundle has a copy of `model`; undefined for one that Node cannot write. */
export function compressedLike(
  bundle: Bundle,
  model: string,
  content: Content,
): [extension: string, Uint8Array | undefined][] {
  return Object.entries(COMPRESSORS)
    .filter(([extension]) => bundle[model + extension])
    .map(([extension, compress]) => [extension, compress(content)])
}

/** Gives the files that it had to change. */
function renewDigests(bundle: Bundle, { edits, written }: Output): Asset[] {
  const renewalsFor = (algorithm: string): Map<string, string> => {
    const digestOf = (content: Content): string =>
      `${algorithm}-${createHash(algorithm).update(content).digest('base64')}`
    const renewals = new Map([...edits].map(([file, old]) => [digestOf(old), digestOf(contentOf(file))]))
    // An old digest may still be true of an equal stylesheet, or of a whole copy.
    const added = [...written.values()].map(({ code }) => code)
    for (const content of [...assetsOf(bundle, STYLESHEET).map(contentOf), ...added])
      renewals.delete(digestOf(content))
    return renewals
  }
  const byAlgorithm = new Map<string, Map<string, string>>()
  const renew = (found: string, algorithm: string): string =>
    getOrInsert(byAlgorithm, algorithm, () => renewalsFor(algorithm)).get(found) ?? found
  return assetsOf(bundle, MAY_HOLD_DIGESTS).filter((asset) => {
    // Latin-1 keeps the bytes of a page in any encoding.
    const { source } = asset
    const text = typeof source === 'string' ? source : Buffer.from(source).toString('latin1')
    const changed = text.replace(DIGEST, renew)
    if (changed !== text) asset.source = typeof source === 'string' ? changed : Buffer.from(changed, 'latin1')
    return changed !== text
  })
}

/** Ends each hook that may have edited files. */
export function renewCopies({ bundle, output }: OpenOutput): void {
  const { edits } = output
  if (edits.size === 0) return
  for (const file of new Set([...edits.keys(), ...renewDigests(bundle, output)])) {
    for (const [extension, source] of compressedLike(bundle, file.fileName, contentOf(file))) {
      const copy = bundle[file.fileName + extension]!
      if (source && copy.type === 'asset') copy.source = source
      else delete bundle[copy.fileName]
    }
  }
  edits.clear()
}
