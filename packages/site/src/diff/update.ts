// What one update, or a first visit, costs a visitor of one page. On a site of several, each figure is their mean.

import { importMapSizeOf, pageSizesOf } from './pages.ts'
import { type Bill, billOf, type Range, rangeOf } from './range.ts'
import { fetchedAgain, type Release, sizeIn } from './release.ts'
import { renamedByPlannedParts, scriptNamesOf } from './script-names.ts'
import {
  editedSheets,
  plannedParts,
  plannedPartsFetched,
  wholeSheetsFetched,
  wholeSheetsOf,
} from './stylesheets.ts'
import { savedByVendorChunk } from './vendor-chunk.ts'
import { sumOf } from './weights.ts'

/** Estimates, in bytes of brotli. They overlap, so they do not add up. */
export interface Savings {
  /** What parts save against whole stylesheets, or would if the build had them. */
  parts: Range
  /** What the plugin saves by keeping scripts' names. */
  keptNames: Range
  /** What it would save by that where it does not yet. */
  keepableNames: Range
  /** What a build without one would save by Vite's import map, less the map's own bytes. */
  importMap: Range
  vendorChunk: Range
}

export interface Update {
  changesCss: boolean
  /** Whether only one of the two builds is split, so that the update says nothing about later ones. */
  isSwitch: boolean
  measured: Range<Bill>
  /** An estimate. */
  withoutPlugin: Range<Bill>
  savings: Savings
}

export function updateOf(old: Release, next: Release): Update {
  const page = pageSizesOf(next)
  const names = rangeOf((scope) => scriptNamesOf(old, next, scope))
  const sizeOf = (group: keyof typeof names.all): Range =>
    rangeOf((scope) => Math.round(sizeIn(scope, names[scope][group])))
  const [keptNames, renamedByParts, renamedByImports] = [
    sizeOf('kept'),
    sizeOf('renamedByParts'),
    sizeOf('renamedByImports'),
  ]
  const measured = rangeOf((scope) =>
    billOf((kind) => (kind === 'page' ? page.now : sizeIn(scope, fetchedAgain(old, next, scope, kind)))),
  )
  const withoutPlugin = rangeOf((scope) => {
    const css = sizeIn(scope, wholeSheetsFetched(old, next, scope))
    const js = measured[scope].js + keptNames[scope] - renamedByParts[scope]
    return billOf((kind) => ({ page: page.whole, js, css })[kind])
  })
  const parts = rangeOf((scope) => {
    const css = next.isSplit ? measured[scope].css : sizeIn(scope, plannedPartsFetched(old, next, scope))
    const js = renamedByParts[scope] + sizeIn(scope, renamedByPlannedParts(old, next, scope, names[scope]))
    return Math.round(withoutPlugin[scope].css - css + page.whole - page.split - js)
  })
  const mapBytes = next.hasImportMap ? 0 : importMapSizeOf(next)
  const vendorBytes = Math.round(savedByVendorChunk(old, next))
  return {
    changesCss: editedSheets(old, next).length > 0 || editedSheets(next, old).length > 0,
    isSwitch: old.isSplit !== next.isSplit,
    measured,
    withoutPlugin,
    savings: {
      parts,
      keptNames,
      keepableNames: sizeOf('renamedByCss'),
      importMap: rangeOf((scope) => renamedByImports[scope] - mapBytes),
      vendorChunk: rangeOf(() => vendorBytes),
    },
  }
}

export interface FirstVisit {
  measured: Range<Bill>
  /** With the page's own. */
  requests: Range
  /** Estimates of what parts add, or would add if the build had them. */
  addedByParts: { bytes: Range; requests: Range }
}

export function firstVisitOf(release: Release): FirstVisit {
  const page = pageSizesOf(release)
  const sheets = wholeSheetsOf(release)
  const parts = release.isSplit ? release.filesIn('all', 'css') : plannedParts(release, sheets)
  const count = (files: { share: Range }[]): Range =>
    rangeOf((scope) => sumOf(files, ({ share }) => share[scope]))
  const [ofAll, ofParts, ofSheets] = [count(release.files), count(parts), count(sheets)]
  return {
    measured: rangeOf((scope) =>
      billOf((kind) => (kind === 'page' ? page.now : sizeIn(scope, release.filesIn(scope, kind)))),
    ),
    requests: rangeOf((scope) => 1 + Math.round(ofAll[scope])),
    addedByParts: {
      bytes: rangeOf((scope) =>
        Math.round(sizeIn(scope, parts) - sizeIn(scope, sheets) + page.split - page.whole),
      ),
      requests: rangeOf((scope) => Math.round(ofParts[scope] - ofSheets[scope])),
    },
  }
}
