import { join, relative, sep } from 'node:path'
import type { InBrowsers } from '@css-splitter/cascade/check'
import type { Diagnostic } from '@css-splitter/core'
import { diagnosticAt } from '@css-splitter/core/diagnostics'
import { checkDelivery, type FileSet, filesInFolder, inferSite, listFolder } from '@css-splitter/site/check'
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
  page: string
  /** Whether it makes the command fail. Otherwise it is a warning. */
  isFinding: boolean
}

/** Whether the parts of each split stylesheet under `root` reach these pages. */
export function deliveryProblems(root: string, pages: ReadPage[], base = '/'): PageProblem[] {
  const pagesByName = new Map(pages.map((page) => [relative(root, page.path).replaceAll(sep, '/'), page]))
  const folder = filesInFolder(root, [...listFolder(root), ...pagesByName.keys()])
  const files: FileSet = { ...folder, read: (name) => pagesByName.get(name)?.text ?? folder.read(name) }
  const site = inferSite(files, [...pagesByName.keys()], { url: base })

  return checkDelivery(site).flatMap((finding) => {
    const { code, message, verdict, start, browsers } = finding
    const problem = {
      ...diagnosticAt({ ...finding, fileName: join(root, finding.fileName) }, code, message),
      versions: IE_VERSIONS.filter((version) => browsers?.includes(version) ?? true),
      modern: browsers?.includes('modern') ?? true,
    }
    const names = site.pagesByStart.get(start) ?? []
    return names.map((name) => ({
      problem,
      page: pagesByName.get(name)!.shown,
      isFinding: verdict !== 'harmless',
    }))
  })
}
