import type { Plugin, ResolvedConfig } from 'vite'
import type { Host } from './host.ts'

/** By default clean-css replaces each `@import` with a file from disk, which empties an entry or joins its parts. */
export function cleanCss({ plugins }: ResolvedConfig): Host | undefined {
  // Users wrap the library in plugins of their own. Only one with a late hook can reach the entry.
  const runsCleanCss = ({ name, generateBundle, writeBundle, closeBundle }: Plugin): boolean =>
    /clean-?css/i.test(name) && Boolean(generateBundle ?? writeBundle ?? closeBundle)
  return plugins.some(runsCleanCss) ? { name: 'clean-css', prefersLinks: true } : undefined
}
