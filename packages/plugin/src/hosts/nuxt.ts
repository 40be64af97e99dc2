// Nuxt renders a component's CSS into the page from a second copy, which its server build imports as a string.
// That string gets a mark before each part, and Nuxt's list of strings for a component is cut at the marks, so
// that each part has a <style> of its own. Left uncut, the string still means what it did.

import { CssSplitterError } from '@css-splitter/core'
import { splitSheet, stripBom } from '@css-splitter/core/splitting'
import type { ResolvedConfig } from 'vite'
import { assetsOf, textOf } from '../bundler/bundle.ts'
import { findPlugin } from '../bundler/plugin-list.ts'
import { digest } from '../digest.ts'
import type { PluginSettings } from '../options/settings.ts'
import type { OpenOutput } from '../records/output.ts'
import { forStyleElements } from '../steps/split/split-asset.ts'
import { editFile } from '../steps/split/write.ts'
import { type Host, warnOfUnknownVersion } from './host.ts'

const INLINE_IMPORT = /[?&]inline\b/
const STRING_MODULE = /^export default (".*");?\s*$/s
const STYLE_LIST = /export default \[\s*style_0[^\]]*\]$/
const BEFORE_MARK = /(?=\/\*part \w{8}-\d+\*\/)/

function partTextsOf(css: string, settings: PluginSettings): string[] {
  try {
    const { parts } = splitSheet(css, forStyleElements(settings))
    return parts.map(({ code }) => stripBom(code))
  } catch (error) {
    // The client build has the same stylesheet, and reports it under its file's name.
    if (error instanceof CssSplitterError) return [css]
    throw error
  }
}

function markParts(code: string, id: string, settings: PluginSettings): string | undefined {
  const literal = /[?&]used\b/.test(id) && STRING_MODULE.exec(code)?.[1]
  if (!literal) return undefined
  const parts = partTextsOf(JSON.parse(literal), settings)
  if (parts.length < 2) return undefined
  // Nuxt drops a style that is equal to an earlier one, so the marks of different stylesheets differ.
  const sheetId = digest(literal).slice(0, 8)
  const marked = parts.map((part, index) => `/*part ${sheetId}-${index + 1}*/${part}`)
  return `export default ${JSON.stringify(marked.join(''))}`
}

/** Gives whether Nuxt had any list of styles. */
function cutAtMarks({ bundle, output }: OpenOutput): boolean {
  const lists = assetsOf(bundle, /\.mjs$/).filter(({ source }) => STYLE_LIST.test(textOf(source)))
  for (const asset of lists)
    editFile(output, asset, `${textOf(asset.source)}.flatMap((css) => css?.split?.(${BEFORE_MARK}) ?? css)`)
  return lists.length > 0
}

export function nuxt(config: ResolvedConfig): Host | undefined {
  // Its Vite builder adds these. Modules that also work in plain Vite share only the prefix.
  const signs = ['nuxt:vite-public-dir-resolution', 'nuxt:runtime-paths-dep', 'nuxt:vite-node-server']
  if (!signs.some((name) => findPlugin(config, name))) return undefined
  let hasMarks = false
  return {
    name: 'Nuxt',
    writesLinks: true,
    linksImportedAssets: true,
    // It notes which files hold the CSS that it inlines, so as not to link them too.
    readsImportedCssEarly: true,
    transformFor: (settingsOf) => ({
      filter: { id: INLINE_IMPORT },
      handler(code, id) {
        // Vite 5 knows no filters.
        const marked = INLINE_IMPORT.test(id) && markParts(code, id, settingsOf())
        hasMarks ||= Boolean(marked)
        return marked ? { code: marked, map: { mappings: '' } } : null
      },
    }),
    afterSplit(open) {
      if (cutAtMarks(open) || !hasMarks || !open.output.rules.isServer) return
      warnOfUnknownVersion(
        open,
        'Nuxt',
        'list of styles of the known form',
        'The CSS that Nuxt inlines stays unsplit.',
      )
    },
  }
}
