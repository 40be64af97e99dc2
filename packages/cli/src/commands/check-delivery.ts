import { join, relative, sep } from 'node:path'
import type { InBrowsers } from '@css-splitter/cascade/check'
import type { Diagnostic } from '@css-splitter/core'
import { checkDelivery, type FileSet, inferSite } from '@css-splitter/site/check'
import { IE_VERSIONS } from '@css-splitter/site/pages'

/** A page that has been read and decoded. */
export interface ReadPage {
  path: string
  shown: string
  root: string
  text: string
}

export interface PageProblem {
  problem: InBrowsers<Diagnostic>
  page: string | undefined
  /** Whether it makes the command fail. Otherwise it is a warning. */
  isFinding: boolean
}

/** A path as the site package names files. */
export const nameIn = (root: string, path: string): string => relative(root, path).replaceAll(sep, '/')

/**
 * Whether the parts of each split stylesheet in a folder reach these pages, or without pages, its scripts and
 * manifests. Also gives the stylesheets that those name.
 */
export function checkFolder(
  root: string,
  folder: FileSet,
  pages: ReadPage[],
  base: string,
): { problems: PageProblem[]; stylesheets: string[] } {
  const pagesByName = new Map(pages.map((page) => [nameIn(root, page.path), page]))
  const files: FileSet = {
    names: [...folder.names, ...pagesByName.keys()],
    read: (name) => pagesByName.get(name)?.text ?? folder.read(name),
  }
  const site = inferSite(files, [...pagesByName.keys()], { url: base })

  const findings = checkDelivery(site)
  const withBrokenMap = new Set(
    findings.filter(({ code }) => code === 'import-map-broken').map(({ start }) => start),
  )
  const problems = findings.flatMap((finding) => {
    const { code, message, line, column, frame, verdict, isUnproven, start, browsers } = finding
    const problem = {
      code,
      message,
      fileName: join(root, finding.fileName),
      line,
      column,
      frame,
      versions: IE_VERSIONS.filter((version) => browsers?.includes(version) ?? true),
      modern: browsers?.includes('modern') ?? true,
    }
    const names = site.pagesByStart.get(start) ?? []
    // Under a broken import map, the stylesheets that a script names may be keys, and only seem to be missing.
    const isInScript = !pagesByName.has(start)
    if (code === 'missing-sheet' && isInScript && names.some((name) => withBrokenMap.has(name))) return []
    return names.map((name) => ({
      problem,
      page: pagesByName.get(name)?.shown,
      isFinding: verdict !== 'harmless' && !isUnproven,
    }))
  })
  return { problems, stylesheets: site.stylesheets }
}
