import type { ResolvedConfig } from 'vite'
import type { Bundle } from '../bundle.ts'
import type { Output } from '../output.ts'

/** What a framework or another plugin does with a build's CSS. Each reason is a clause for a message. */
export interface Host {
  /** As its users know it, such as `'Astro'`. */
  name: string
  /** Why imports cannot work. With `load` unset parts are linked, and `load: 'import'` is an error. */
  needsLinks?: string
  /** Why links cannot work. With `load` unset the entry is used, and `load: 'link'` is an error. */
  needsImports?: string
  /** Its purpose is to leave no CSS files, so the plugin steps aside with one warning. */
  leavesNoCss?: boolean
  /** It writes the links itself, and cannot give them `media`. */
  dropsMedia?: boolean
  /** Runs in `generateBundle`, once the chunks' sheets are split and listed. */
  afterSplit?(bundle: Bundle, output: Output): void
}

/** Describes one host if it takes part in the build. */
export type HostDetector = (config: ResolvedConfig) => Host | undefined
