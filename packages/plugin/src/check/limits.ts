import { unplaced } from '@css-splitter/core/diagnostics'
import { likelyCopies } from './copies.ts'
import { excessOf } from './css.ts'
import type { Applied, Site } from './site.ts'

/** Fails if a piece of CSS holds several parts of one of these sheets, and is over a limit. */
export function checkJoined(site: Site, { label, css }: Applied, entries: string[]): void {
  const excess = excessOf(css, site.output.settings.core)
  const joined = excess && entries.find((entry) => likelyCopies(site, css, entry).length > 1)
  if (!joined) return
  const remedy = 'Find the plugin that joins sheets or inlines imports, and turn that off.'
  site.fail(joined, `Its parts were joined again in ${label}, which has ${excess}.`, remedy)
}

/** A part that is gone, and that a new file holds. */
function renamedPart(site: Site, name: string): string | undefined {
  if (site.output.handled.has(name)) return undefined
  const held = site.entries.flatMap((entry) => likelyCopies(site, site.css(name), entry))
  return held.find((part) => !site.files.has(part))
}

/** Measures the sheets that were changed or added after the split. */
export function checkLimits(site: Site): void {
  const { settings, written, handled } = site.output
  for (const name of site.files.names(/\.css$/i)) {
    const css = site.css(name)
    const isChecked = site.entryOf.has(name) || settings.accepts(name)
    if (!isChecked || css === handled.get(name)) continue
    const excess = excessOf(css, settings.core, written.get(name)?.size)
    if (!excess) continue
    const part = site.isPart(name) ? name : renamedPart(site, name)
    if (part && settings.core.oversized === 'error') {
      const remedy = 'Make that plugin run before css-splitter.'
      site.fail(part, `A later plugin changed ${name}, which now has ${excess}.`, remedy)
    }
    if (!site.bundled.types.has(name)) continue
    const message = `This sheet has ${excess}, but was added or changed after the split. Make the plugin that does so run before css-splitter.`
    site.warnings.push(unplaced('late-oversized', message, name))
  }
}
