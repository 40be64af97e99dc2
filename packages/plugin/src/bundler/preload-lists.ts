// Vite writes the files that a script's lazy imports need into the script, after it is hashed:
//
//   const __vite__mapDeps = (i, m = __vite__mapDeps, d = m.f || (m.f = ["assets/view.js", "assets/view.css"])) => …
//
// The plugin reads these lists back, to see that Vite wrote what the plugin counted on. Under an import map, it can also
// have Vite list several keys that lead to one file: Vite writes any name as it is, and its helper loads a URL once.
//
// Holds for: Vite 5.4 to 8.4; keys, from 8.1.
// Source: https://github.com/vitejs/vite/blob/main/packages/vite/src/node/plugins/importAnalysisBuild.ts
// Test: hands-off.test.ts, deploys.test.ts

import { posix } from 'node:path'
import { preloadListsIn } from '@css-splitter/site/links'
import { type Bundle, chunksOf, type OutputOptions, type RenderedChunk } from './bundle.ts'
import { replaceImportedCss } from './chunk-metadata.ts'
import { onViteEdits } from './vite-hooks.ts'

/** Vite does not escape a name that it lists, so one with these characters would not load. */
export const NEEDS_ESCAPE = /[#?%]/

export interface PreloadedCss {
  script: string
  /** A file's name, or a key in the import map. */
  name: string
}

export function preloadedCssIn(bundle: Bundle): PreloadedCss[] {
  return chunksOf(bundle)
    .filter(({ dynamicImports }) => dynamicImports.length > 0)
    .flatMap(({ fileName: script, code }) =>
      [...new Set(preloadListsIn(code).lists.flat())].map(({ address }) => ({
        script,
        name: address.startsWith('.') ? posix.join(posix.dirname(script), address) : address,
      })),
    )
}

/** Has preload lists name these stylesheets by these keys. Pages and manifests still get the stylesheets' names. */
export function preloadByKeys(
  options: OutputOptions,
  chunks: RenderedChunk[],
  keysBySheet: Map<string, string[]>,
): void {
  onViteEdits(options, (edit) =>
    edit === 'preload-lists' ? replaceImportedCss(chunks, keysBySheet) : undefined,
  )
}
