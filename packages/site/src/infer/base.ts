import { groupBy } from '@css-splitter/core/collections'
import { isRemote, pathOf } from '../addresses.ts'
import { type FileSet, SiteFiles } from '../files.ts'
import { IMPORT_MAP_FILE, importsInMap } from '../import-map.ts'
import { readPageSheets } from '../page/sheets.ts'

/** A site has one base, so a sample of its pages shows it. */
const MOST_PAGES = 200

/** Where a site is served: what most of its pages' addresses have before the name of one of its files. */
export function inferBase(fileSet: FileSet, pages: string[]): string {
  const files = new SiteFiles(fileSet)
  const inPages = pages.slice(0, MOST_PAGES).flatMap((page) => {
    const { tags, scripts, baseHref = '' } = readPageSheets(files.text(page) ?? '', page)
    const given = [...tags.map(({ attributes }) => attributes.get('href')), ...scripts.map(({ src }) => src)]
    const folder = baseHref.replace(/[^/]*$/, '')
    return given.flatMap((address) =>
      !address ? [] : address.startsWith('/') || isRemote(address) ? address : folder + address,
    )
  })
  const maps = [...files.names].filter((name) => pages.length === 0 && IMPORT_MAP_FILE.test(name))
  const inMaps = maps.flatMap((name) => importsInMap(files.text(name) ?? '').map(([, address]) => address))
  const prefixes = [...inPages, ...inMaps].flatMap((address) => {
    const steps = address.split(/[?#]/, 1)[0]!.split('/')
    const start = steps.findIndex((_, index) => files.names.has(pathOf(steps.slice(index).join('/'))))
    return start < 0 ? [] : `${steps.slice(0, start).join('/')}/`.replace(/^\/$/, start > 0 ? '/' : './')
  })
  // Someone else's file on a CDN may have the name of one of the site's.
  const local = prefixes.filter((prefix) => !isRemote(prefix))
  const votes = local.length > 0 ? local.filter((prefix) => prefix.startsWith('/')) : prefixes
  const ranked = [...groupBy(votes, (prefix) => prefix)].sort(
    ([one, forOne], [other, forOther]) => forOther.length - forOne.length || one.length - other.length,
  )
  return ranked[0]?.[0] ?? '/'
}
