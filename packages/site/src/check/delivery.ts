// The delivery check. Other tools run after the split, and may inline, delete, rename, reorder or minify its files.
// So this follows every way to a split stylesheet in the finished site, as a browser would: from pages, scripts and
// manifests, and from the entry itself. Each way must give all the parts, once and in order. What no way leads to,
// such as the entry of a stylesheet whose parts are linked, may be changed at will.

import { PAGE, SCRIPT, STYLESHEET } from '../files.ts'
import { checkEntry, checkOrphans } from './entries.ts'
import { checkImportMaps } from './import-maps.ts'
import { checkGrownParts } from './limits.ts'
import { checkLinkedInputs } from './linked-inputs.ts'
import { Loader } from './loader.ts'
import { checkManifest } from './manifests.ts'
import { checkPage } from './pages.ts'
import { checkScript } from './scripts.ts'
import { type Fault, Site } from './site.ts'
import { checkTwoWays } from './two-ways.ts'
import type { Finding } from './finding.ts'
import type { SiteToCheck } from '../split-site.ts'

const CHECKS: [kind: RegExp, check: (site: Site, loader: Loader, fileName: string) => Fault[]][] = [
  [PAGE, checkPage],
  [PAGE, (site, _, page) => checkTwoWays(site, page)],
  [SCRIPT, checkScript],
  [/\.json$/i, checkManifest],
  [STYLESHEET, checkEntry],
]

function checkSplits(site: Site): Finding[] {
  const loader = new Loader(site)
  const reached = CHECKS.flatMap(([kind, check]) =>
    site.startsOf(kind).flatMap((start) => check(site, loader, start).map((fault) => ({ ...fault, start }))),
  )
  const others = [...site.splits.flatMap((split) => checkOrphans(site, split)), ...checkGrownParts(site)]
  return [...reached, ...others.map((fault) => ({ ...fault, start: fault.fileName }))]
}

/** It is synchronous, so that nothing else in the process can change the files while it reads them. */
export function checkDelivery(given: SiteToCheck): Finding[] {
  const site = new Site(given)
  return [
    ...checkImportMaps(site, given.hasFinalPages ?? false),
    ...(given.hasFinalPages ? checkLinkedInputs(site) : []),
    ...(given.splits.length > 0 ? checkSplits(site) : []),
  ]
}
