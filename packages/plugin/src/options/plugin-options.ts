import type { SplitOptions } from '@css-splitter/core'
import type { Stylesheet } from '@css-splitter/stylesheet'
import type { Patterns } from './filter.ts'

export interface PluginOptions extends Omit<SplitOptions, 'sourceMap'> {
  /**
   * The options for one job. Any option that you give wins over the preset's.
   * - `'ie'`: parts of 4,000 selectors for IE 6–9, and the whole stylesheet for other browsers.
   * - `'paint'`: long runs of `@media` get links of their own, which do not block rendering on other screens.
   * - `'cache'`: cuts large stylesheets so that an edit leaves most parts cached.
   *
   * @example cssSplitter({ preset: 'cache' })
   */
  preset?: SplitOptions['preset']
  /**
   * The CSS assets to handle, by output file name: globs, regular expressions or a list of them.
   * @default all
   * @example cssSplitter({ include: 'assets/app-*.css' })
   */
  include?: Patterns
  /** The CSS assets to leave alone, by output file name. Write `*` for the hash. @default none */
  exclude?: Patterns
  /** Turns splitting off. @default false */
  skip?: boolean
  /** Logs a table of each split stylesheet's parts. @default false */
  verbose?: boolean
  /**
   * How a page gets the parts.
   * - `'import'`: it links an entry stylesheet, which imports them.
   * - `'link'`: they are listed in HTML, preloads and manifests.
   * - `'conditional'`: IE 6–9 gets links to them, and every other browser one link to the unsplit stylesheet.
   *
   * @default 'import', or 'link' with `media`, with `fallback: 'whole'` and where imports cannot work
   * @example cssSplitter({ load: 'link' })
   */
  load?: 'import' | 'link' | 'conditional'
  /**
   * With links: what the original file holds, for any code that loads it by name.
   * - `'entry'`: imports of the parts, so that every file is within the limits.
   * - `'whole'`: the whole stylesheet, as without the plugin. Parts are written only where they are linked.
   *
   * @default 'entry'
   */
  fallback?: 'entry' | 'whole'
  /**
   * For a backend that has a stylesheet among the build's inputs, as Laravel's starter does. The input's record in
   * the manifest then lists every part in `css`, and its `file` holds no rules. Leave it off if any code reads only
   * `file`, as `Vite::asset()` does. It needs links and `build.manifest`. @default false
   */
  linkInputs?: boolean
  /**
   * Under Vite's `build.chunkImportMap`, with `preset: 'cache'` or other stable boundaries: keeps the names of CSS
   * files out of scripts' hashes, so that a CSS edit renames no script. Turn it off if another plugin copies CSS into
   * scripts. @default true
   */
  keepScriptNames?: boolean
  /** What happens when a later plugin keeps the parts from reaching a page. @default 'error' */
  deliveryCheck?: 'error' | 'warn' | 'off'
  /**
   * For old IE: keeps Vite's minifier from rewriting CSS, turns `compress` on, and uses imports where links
   * would pass 31 stylesheets. @default false
   */
  legacy?: boolean
  /**
   * Edits each stylesheet before it is split. As the edit decides the file's hash, `fileName` may still hold
   * `[hash]` in its place.
   * @example
   * cssSplitter({ transform: (sheet) => sheet.removeDeclarationBlockBySelector('.debug', { all: true }) })
   */
  transform?: (sheet: Stylesheet, fileName: string) => void
  /** Emits an HTML picture of the split, under this name or `css-splitter-report.html`. @default false */
  report?: boolean | string
  /** Whether parts get source maps. @default true for an asset that has a map */
  sourceMap?: boolean
}
