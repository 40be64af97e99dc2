// A script's hash must cover the CSS that it will list, which is known only once every chunk is rendered. Rolldown
// renders all chunks and then hashes them. Rollup hashes each as soon as its own `renderChunk` hooks end, so there the
// plugin's hook waits for the other chunks. Until a chunk is hashed, both have `!~{001}~` in place of its hash.
//
// Holds for: Rollup 4, which Vite 5.4 to 7 use, and Rolldown 1.
// Source: https://github.com/rollup/rollup/blob/master/src/utils/renderChunks.ts
// Test: deploys.test.ts

import { memoize } from '@css-splitter/core/collections'
import type { PluginContext, RenderedChunk } from './bundle.ts'

const HASH_PLACEHOLDER = /!~\{[^}]*\}~/g

const waitingIn = memoize<object, (() => void)[]>(() => [])

/**
 * Settles once it has been called for each of `chunks`. `owner` is one plugin instance's record of one output: two
 * instances that counted together would let a chunk go too early, and wait for ever for the last.
 */
export function whenAllRendered(
  context: PluginContext,
  owner: object,
  meta: { chunks: object },
): Promise<null> | null {
  if (context.meta.rolldownVersion) return null
  return new Promise((resolve) => {
    const waiting = waitingIn(owner)
    waiting.push(() => resolve(null))
    if (waiting.length === Object.keys(meta.chunks).length) for (const release of waiting) release()
  })
}

export function willBeHashed({ fileName }: RenderedChunk): boolean {
  return fileName.search(HASH_PLACEHOLDER) >= 0
}

/** Such as `assets/index-[hash].js`. */
export function namePatternOf({ fileName }: Pick<RenderedChunk, 'fileName'>): string {
  return fileName.replace(HASH_PLACEHOLDER, '[hash]')
}
