// The delivery check. Other plugins run after the split, and may inline, delete, rename, reorder or minify its
// files. So this follows every way to a split sheet in the finished output, as a browser would: from pages,
// scripts and manifests, and from the entry itself. Each way must give all the parts, once and in order.
// What no way leads to, such as the entry of a sheet whose parts are linked, may be changed at will.

import type { Diagnostic } from '@css-splitter/core'
import type { Output } from '../output.ts'
import { checkEntries } from './entries.ts'
import type { FinishedFiles } from './finished-files.ts'
import { checkLimits } from './limits.ts'
import { checkPages } from './pages.ts'
import { checkManifests, checkScripts } from './scripts.ts'
import { type Bundled, Site } from './site.ts'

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
