// Every reason for which a stylesheet that could be cut is loaded as one file. With `fallback: 'whole'` that file stays
// whole, and the log prints the reason after its name. Otherwise it is the entry stylesheet, and imports the parts.

import { baseNameOf, linkMediaOf } from '@css-splitter/core/splitting'
import { sheetsNamedIn } from '@css-splitter/site/links'
import { type ChunkGraph, cssOf, isCssInput, isPageChunk } from '../../bundler/chunk-graph.ts'
import { importedAssetsOf } from '../../bundler/chunk-metadata.ts'
import { hasHashPlaceholder } from '../../bundler/name-patterns.ts'
import { splitsOnlyForMedia } from '../../options/settings.ts'
import type { Rules } from '../../records/rules.ts'
import type { Sheet } from '../../records/sheet.ts'

const INPUT_REASON =
  "it is an input of the build. To split it, set linkInputs: true if your template links every file in the manifest's css list, as Laravel's @vite does. Otherwise set load: 'import'"

/** Whether it has parts, and they would gain something if they were linked. */
export function isWorthLinking({ split }: Sheet, { settings }: Rules): boolean {
  return Boolean(split?.depth) && (!splitsOnlyForMedia(settings) || split!.parts.some(linkMediaOf))
}

/**
 * Why no page, script or manifest gets the parts. Add a new reason here. It is asked before scripts are hashed too, so
 * it may depend on the stylesheet, the rules and what chunks do with it, but not on `PageUses`.
 */
export function reasonToLoadOwnFile(sheet: Sheet, rules: Rules): string | undefined {
  const { urlReason, passesIeSheetLimit } = sheet.uses
  // Vite skips a stylesheet whose URL a page has linked. Under one URL here and others there, it would apply twice.
  if (urlReason) return urlReason
  if (passesIeSheetLimit) return "links to its parts would pass IE's limit on stylesheets"
  if (!isWorthLinking(sheet, rules)) return 'it has no long run of @media rules'
  return undefined
}

/** For a stylesheet whose parts only a page's own link could load, when no page has such a link. */
export function reasonForNoLink({ uses }: Sheet): string {
  if (uses.hasFixedLink)
    return 'its <link> has an attribute such as media or id, so a script may switch that link on and off'
  if (!uses.isPreloaded) return 'no page or script in this build links it, so nothing would link its parts'
  return uses.changedAfterHashing
    ? 'another plugin changed it after scripts were hashed'
    : 'only a script links it, and in this build scripts cannot list parts'
}

/** Vite has yet to write preload lists into these scripts, so a URL in them is the user's, or another plugin's. */
function namedInScripts(readScripts: () => string[], sheets: Sheet[]): Sheet[] {
  const mentions = sheets.length > 0 ? readScripts().flatMap(sheetsNamedIn) : []
  // Unminified scripts have the paths of their sources in comments.
  const paths = mentions.flatMap(({ address }) => (address.includes(' ') ? [] : `/${address}`))
  return sheets.filter(({ fileName, namePattern }) => {
    const ending = `/${hasHashPlaceholder(baseNameOf(namePattern)) ? baseNameOf(fileName) : fileName}`
    return paths.some((each) => each.endsWith(ending))
  })
}

/**
 * Why something needs all of a stylesheet's rules at one URL, by its file name. A URL in a script's text, or a name with
 * no hash, is only a hint. So those count only for the stylesheets in a preload list, which could apply twice.
 */
export function urlReasonsOf(
  graph: ChunkGraph,
  readScripts: () => string[],
  preloaded: Sheet[],
  rules: Rules,
): Map<string, string> {
  const reasons = new Map<string, string>()
  for (const { fileName } of namedInScripts(readScripts, rules.listsParts ? preloaded : []))
    reasons.set(fileName, 'a script contains its URL, and needs all the rules in that one file')
  // With no page and no manifest, a backend can only know a stylesheet by a fixed name.
  const scriptInputs = rules.hasManifest ? [] : graph.entries.filter(({ chunk }) => !isPageChunk(chunk))
  const ofScriptInputs = cssOf(graph.importedBy(scriptInputs))
  for (const { fileName, namePattern } of preloaded) {
    if (!hasHashPlaceholder(namePattern) && ofScriptInputs.has(fileName))
      reasons.set(fileName, 'its name has no hash, so a template may link it')
  }
  for (const { chunk, css } of rules.linksInputs ? [] : graph.entries) {
    if (css.length > 0 && isCssInput(chunk)) for (const name of css) reasons.set(name, INPUT_REASON)
  }
  // This one wins, as `linkInputs` would not help an input that is imported with `?url` too.
  for (const name of graph.nodes.flatMap(({ chunk }) => importedAssetsOf(chunk)))
    reasons.set(name, 'a script imports its URL, as with ?url, and needs all the rules in that one file')
  return reasons
}
