// A script whose hash leaves out its CSS keeps its name through a CSS edit. That is right only while the script's text
// does not depend on the CSS, so each such script is compared with what the bundler and Vite made of it.

import { formatCount } from '@css-splitter/core/diagnostics'
import { type Bundle, chunksOf, type Log } from '../../bundler/bundle.ts'

export interface KeptNames {
  /** The scripts, by their names before hashing. */
  scripts: Set<string>
  /** The text of each when it was last seen, by its final name. */
  texts: Map<string, string>
  changedByOthers: Set<string>
}

export const OWN_HASHES_REMEDY = "To get Vite's own hashes back, set keepScriptNames: false in cssSplitter()."

export function newKeptNames(): KeptNames {
  return { scripts: new Set(), texts: new Map(), changedByOthers: new Set() }
}

/** At a moment when nothing but the bundler or Vite has changed the scripts since they were last compared. */
export function noteScripts({ scripts, texts }: KeptNames, bundle: Bundle): void {
  for (const chunk of scripts.size > 0 ? chunksOf(bundle) : [])
    if (scripts.has(chunk.preliminaryFileName)) texts.set(chunk.fileName, chunk.code)
}

export function compareScripts(kept: KeptNames, textOf: (fileName: string) => string | undefined): void {
  for (const [fileName, text] of kept.texts)
    if ((textOf(fileName) ?? text) !== text) kept.changedByOthers.add(fileName)
}

export function warningOfChangedScripts({ changedByOthers }: KeptNames): Log | undefined {
  const [script, ...others] = [...changedByOthers].sort()
  if (!script) return undefined
  const more = others.length > 0 ? ` and ${formatCount(others.length)} more` : ''
  const message = `Another plugin changed ${script}${more} after it was hashed. css-splitter keeps this script's name when its CSS changes. If the plugin copies that CSS or its file names into the script, returning visitors will keep an outdated script. ${OWN_HASHES_REMEDY}`
  return { message, pluginCode: 'untrusted-name' }
}
