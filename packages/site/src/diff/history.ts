import { readPageSheets } from '../page/sheets.ts'
import { type Advice, adviceOf, type Setup, type Verdict, verdictOf } from './advice.ts'
import { changedFiles, compareReleases, type Comparison } from './compare.ts'
import { type Bill, billOf, meanOf, type Range, rangeOf } from './range.ts'
import { type Build, Release } from './release.ts'
import { type FirstVisit, firstVisitOf, type Savings, type Update, updateOf } from './update.ts'
import { hasVendorChunk } from './vendor-chunk.ts'
import { Scales, sumOf } from './weights.ts'

/** The fields of `Comparison` are for the last two builds. */
export interface History extends Comparison {
  /** One for each build but the first. */
  updates: Update[]
  /** Without the switches between whole and split stylesheets, unless there is no other update. */
  mean: Pick<Update, 'measured' | 'withoutPlugin' | 'savings'>
  /** To the newest build. */
  firstVisit: FirstVisit
  setup: Setup
  verdict: Verdict
  advice: Advice[]
  /** The hashed names that got other bytes in any update. */
  stale: string[]
}

function meanOfUpdates(updates: Update[]): History['mean'] {
  const bills = (side: 'measured' | 'withoutPlugin'): Range<Bill> =>
    rangeOf((scope) =>
      billOf((kind) => sumOf(updates, (update) => update[side][scope][kind]) / updates.length),
    )
  const saved = (by: keyof Savings): Range => meanOf(updates.map(({ savings }) => savings[by]))
  return {
    measured: bills('measured'),
    withoutPlugin: bills('withoutPlugin'),
    savings: {
      parts: saved('parts'),
      keptNames: saved('keptNames'),
      keepableNames: saved('keepableNames'),
      importMap: saved('importMap'),
      vendorChunk: saved('vendorChunk'),
    },
  }
}

function setupOf(release: Release): Setup {
  const { pages } = release.downloads
  const startsModule = (page: string): boolean =>
    readPageSheets(release.textOf(page), page).scripts.some(
      ({ src, attributes }) => src && attributes.get('type') === 'module',
    )
  return {
    isSplit: release.isSplit,
    hasPages: pages.length > 0,
    hasCssInput: release.hasCssInput,
    hasImportMap: release.hasImportMap,
    canHaveImportMap: pages.some(startsModule),
    hasVendorChunk: hasVendorChunk(release),
  }
}

/** Told of a build that loads none of its own files, with the addresses that its pages have in their place. */
type OnEmpty = (index: number, unread: string[]) => void

/** What visitors download over two or more builds of a site, oldest first. Only two are in memory at a time. */
export function compareBuilds(builds: Build[], onEmpty: OnEmpty): History {
  const scales = new Scales()
  const unread = new Set<string>()
  const open = (index: number): Release => {
    const release = new Release(builds[index]!, scales)
    for (const address of release.downloads.unread) unread.add(address)
    if (release.files.length === 0) onEmpty(index, [...release.downloads.unread])
    return release
  }
  const [updates, stale]: [Update[], Set<string>] = [[], new Set()]
  let next = open(0)
  let old = next
  for (let index = 1; index < builds.length; index++) {
    old = next
    next = open(index)
    updates.push(updateOf(old, next))
    for (const { change, fileName } of changedFiles(old, next)) if (change === 'stale') stale.add(fileName)
  }

  const telling = updates.filter(({ isSwitch }) => !isSwitch)
  const mean = meanOfUpdates(telling.length > 0 ? telling : updates)
  const [firstVisit, setup] = [firstVisitOf(next), setupOf(next)]
  const verdict = verdictOf(telling, mean.savings, firstVisit)
  const bill = rangeOf((scope) => mean.measured[scope].total)
  const advice = telling.length > 0 ? adviceOf(verdict, mean.savings, bill, setup) : []
  return {
    ...compareReleases(old, next),
    unread: [...unread],
    updates,
    mean,
    firstVisit,
    setup,
    verdict,
    advice,
    stale: [...stale],
  }
}
