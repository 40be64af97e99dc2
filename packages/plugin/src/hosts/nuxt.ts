// Nuxt renders a component's CSS into the page from a second copy, which its server build imports as a string.
// That string gets a mark before each part, and Nuxt's list of strings for a component is cut at the marks, so
// that each part has a <style> of its own. Left uncut, the string still means what it did.

import { CssSplitterError } from '@css-splitter/core'
import { splitSheet, withoutMark } from '@css-splitter/core/splitting'
import type { ResolvedConfig } from 'vite'
import { assetsOf, type Bundle, textOf } from '../bundle.ts'
import { digest } from '../digest.ts'
import type { PluginSettings } from '../options.ts'
import { FOR_STYLE_ELEMENTS } from '../split/sheet.ts'
import type { Host } from './host.ts'

const STRING_MODULE = /^export default (".*");?\s*$/s
const STYLE_LIST = /export default \[\s*style_0[^\]]*\]$/
const BEFORE_MARK = /(?=\/\*part \w{8}-\d+\*\/)/

function partsOf(css: string, settings: PluginSettings): string[] {
  try {
    const { parts } = splitSheet(css, { ...settings.core, ...FOR_STYLE_ELEMENTS })
    return parts.map(({ code }) => withoutMark(code))
  } catch (error) {
    // The client build has the same sheet, and reports it under its file's name.
    if (error instanceof CssSplitterError) return [css]
    throw error
  }
}

function markParts(code: string, id: string, settings: PluginSettings): string | undefined {
  const literal = /[?&]used\b/.test(id) && STRING_MODULE.exec(code)?.[1]
  if (!literal) return undefined
  const parts = partsOf(JSON.parse(literal), settings)
  if (parts.length < 2) return undefined
  // Nuxt drops a style that is equal to an earlier one, so the marks of different sheets differ.
  const sheetId = digest(literal).slice(0, 8)
  const marked = parts.map((part, index) => `/*part ${sheetId}-${index + 1}*/${part}`)
  return `export default ${JSON.stringify(marked.join(''))}`
}

function cutAtMarks(bundle: Bundle): void {
  for (const asset of assetsOf(bundle, /\.mjs$/)) {
    const code = textOf(asset.source)
    if (STYLE_LIST.test(code)) asset.source = `${code}.flatMap((css) => css?.split?.(${BEFORE_MARK}) ?? css)`
  }
}

export function nuxt(config: ResolvedConfig): Host | undefined {
  if (!config.plugins.some(({ name }) => name.startsWith('nuxt:'))) return undefined
  return {
    name: 'Nuxt',
    dropsMedia: true,
    // It notes which files hold the CSS that it inlines, so as not to link them too.
    readsListsEarly: true,
    editInlineImport: markParts,
    afterSplit: ({ bundle }) => cutAtMarks(bundle),
  }
}
