// A script whose hash leaves out its CSS keeps its name through a CSS edit. That is right only while the script's text
// does not depend on the CSS, so each such script is compared with what the bundler and Vite made of it.

import { formatCount } from '@css-splitter/core/diagnostics'
import type { FileSet } from '@css-splitter/site/check'
import {
  type Bundle,
  chunksOf,
  type Content,
  contentOf,
  type OutputOptions,
  type Reporter,
  textOf,
} from '../../bundler/bundle.ts'
import { onViteEdits } from '../../bundler/vite-hooks.ts'
import { warnOnce } from '../../messages.ts'
import type { Build } from '../../records/build.ts'
import type { Output, Scripts } from '../../records/output.ts'

export const OWN_HASHES_REMEDY = "To get Vite's own hashes back, set keepScriptNames: false in cssSplitter()."

function noteTexts({ keptNames, keptTexts }: Scripts, bundle: Bundle): void {
  for (const chunk of chunksOf(bundle))
    if (keptNames.has(chunk.preliminaryFileName)) keptTexts.set(chunk.fileName, chunk.code)
}

function compareTexts(
  { keptTexts, changedByOthers }: Scripts,
  read: (fileName: string) => Content | undefined,
): void {
  for (const [fileName, text] of keptTexts)
    if (textOf(read(fileName) ?? text) !== text) changedByOthers.add(fileName)
}

/** Vite's own edits to the scripts are let through. */
function watchKeptScripts({ scripts, options }: Output, hashed: Bundle): void {
  if (!scripts?.keptNames.size) return
  noteTexts(scripts, hashed)
  onViteEdits(options, (_, bundle) => {
    compareTexts(scripts, (name) => bundle[name] && contentOf(bundle[name]))
    return () => noteTexts(scripts, bundle)
  })
}

/** The plugin to put first of all, where it sees the scripts as they were hashed. */
export function keptScriptsPlugin({ outputs }: Pick<Build, 'outputs'>): object {
  const handler = (options: OutputOptions, bundle: Bundle): void =>
    watchKeptScripts(outputs.get(options)!, bundle)
  return { name: 'css-splitter:note-scripts', generateBundle: { order: 'pre', handler } }
}

/** After all other plugins, with the files in memory or on disk. */
export function warnOfChangedScripts(context: Reporter, { scripts, warned }: Output, files: FileSet): void {
  if (!scripts) return
  compareTexts(scripts, files.read)
  const [script, ...others] = [...scripts.changedByOthers].sort()
  if (!script) return
  const more = others.length > 0 ? ` and ${formatCount(others.length)} more` : ''
  const message = `Another plugin changed ${script}${more} after it was hashed. css-splitter keeps this script's name when its CSS changes. If the plugin copies that CSS or its file names into the script, returning visitors will keep an outdated script. ${OWN_HASHES_REMEDY}`
  warnOnce(context, warned, { message, pluginCode: 'untrusted-name' }, 'untrusted-name')
}
