import type { ResolvedConfig } from 'vite'
import type { Host } from './host.ts'

/** By default clean-css replaces each `@import` with a file from disk, which empties an entry or joins its parts. */
export function cleanCss({ plugins }: ResolvedConfig): Host | undefined {
  const isUsed = plugins.some(({ name }) => /clean-?css/i.test(name))
  return isUsed ? { name: 'clean-css', prefersLinks: true } : undefined
}
