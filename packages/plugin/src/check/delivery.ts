// The delivery check. Other plugins run after the split, and may inline, delete, rename, reorder or minify its
// files. So this follows every way to a split sheet in the finished output, as a browser would: from pages,
// scripts and manifests, and from the entry itself. Each way must give all the parts, once and in order.
// What no way leads to, such as the entry of a sheet whose parts are linked, may be changed at will.

import type { Diagnostic } from '@css-splitter/core'
import type { Output } from '../output.ts'
import { liveImports } from './css.ts'
import type { FinishedFiles } from './finished-files.ts'
import { checkLimits } from './limits.ts'
import { checkOrder } from './order.ts'
import { checkPages } from './pages.ts'
import { checkManifests, checkScripts } from './scripts.ts'
import { type Bundled, Site } from './site.ts'

/** Checks the entries that nothing in the output need name, as a library's users or a backend load them by name. */
function checkEntries(site: Site): void {
  const { settings, linked, handled } = site.output
  const importers = new Map<string, string[]>()
  for (const name of site.files.names(/\.css$/i)) {
    const isOurs = site.entryOf.has(name) && !site.output.parts.has(name)
    const addresses =
      isOurs || site.css(name) === handled.get(name) ? [] : liveImports(site.css(name), settings.core)
    importers.set(name, addresses)
  }
  const imported = new Set(
    [...importers].flatMap(([name, addresses]) => addresses.map((address) => site.fileAt(address, name))),
  )
  for (const [name, addresses] of importers) {
    // A copy of an entry, under another name, counts as one.
    const named = site.output.parts.has(name)
      ? name
      : addresses.map((address) => site.namedBy(address)).find(Boolean)
    const entry = site.entryOf.get(named ?? '')
    if (entry && !linked.has(entry) && !imported.has(name)) checkOrder(site, name, site.load(name, name))
  }
}

/**
 * Gives the warnings about a finished output.
 *
 * @throws {CssSplitterError} `broken-delivery`, for the first split sheet that would not reach a page whole.
 */
export async function checkDelivery(
  files: FinishedFiles,
  output: Output,
  bundled: Bundled,
): Promise<Diagnostic[]> {
  const site = new Site(files, output, bundled)
  if (site.entries.length > 0) {
    await checkPages(site)
    checkScripts(site)
    if (bundled.serving !== 'maybe') checkManifests(site)
    checkEntries(site)
  }
  checkLimits(site)
  return site.warnings
}
