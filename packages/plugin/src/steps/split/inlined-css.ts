// Splits the CSS that a legacy, IIFE or UMD chunk holds into several <style> elements.

import { isSmall, stemOf, stripBom } from '@css-splitter/core/splitting'
import { nameRulesOf } from '../../bundler/asset-names.ts'
import type { Reporter } from '../../bundler/bundle.ts'
import { namePatternOf } from '../../bundler/chunk-hashes.ts'
import { withoutHashMarker } from '../../bundler/hash-marker.ts'
import { findInlinedCss, mayHaveInlinedCss } from '../../bundler/inlined-css.ts'
import { fail, warnIfTooManySheets } from '../../messages.ts'
import type { PluginSettings } from '../../options/settings.ts'
import { addToLog, type BuildLog, noteUnsplit } from '../../records/log.ts'
import { forStyleElements, splitAsset } from './split-asset.ts'

const sheetNameOf = (script: string): string => script.replace(/\.\w+$/, '.css')

/** The text of each <style>; undefined if the CSS needs no change. */
function splitForElements(
  context: Reporter,
  log: BuildLog,
  given: PluginSettings,
  css: string,
  script: string,
): string[] | undefined {
  const name = `the CSS in ${script}`
  try {
    const sheet = {
      css: withoutHashMarker(css),
      fileName: sheetNameOf(script),
      naming: { stem: stemOf(script) },
    }
    const settings = { ...given, core: forStyleElements(given), sourceMap: false }
    const result = splitAsset(sheet, settings, nameRulesOf({ sanitizeFileName: false }))
    addToLog(context, log, name, {
      ...result,
      parts: result.depth > 0 ? result.parts : [],
      describe: () => result.describe(result),
    })
    if (settings.fallback === 'whole' && !isSmall(sheet.css, given.core))
      noteUnsplit(log, name, 'the script puts it in a <style>, which no link can replace')
    if (result.untouched) return undefined
    const remedy = 'Turn build.cssCodeSplit off, or raise the limits of a part.'
    if (settings.isForIe) warnIfTooManySheets(context, script, result.parts.length, remedy)
    return result.parts.map((part) => stripBom(part.code))
  } catch (error) {
    return fail(context, error, name)
  }
}

/** The result of `renderChunk` for a chunk that may hold its CSS. */
export async function splitInlinedCss(
  context: Reporter & { parse(code: string): object },
  log: BuildLog,
  settings: PluginSettings,
  { code, fileName, hasMap }: { code: string; fileName: string; hasMap: boolean },
): Promise<{ code: string; map: string | null } | null> {
  const script = namePatternOf({ fileName })
  const mayHoldCss = mayHaveInlinedCss(code) && settings.filter.accepts(sheetNameOf(script))
  const inlined = mayHoldCss && findInlinedCss(code, context.parse(code))
  const parts = inlined && splitForElements(context, log, settings, inlined.css, script)
  if (!inlined || !parts) return null
  const { default: MagicString } = await import('magic-string')
  const edited = new MagicString(code).update(inlined.start, inlined.end, inlined.codeFor(parts))
  return {
    code: edited.toString(),
    map: hasMap ? edited.generateMap({ hires: 'boundary' }).toString() : null,
  }
}
