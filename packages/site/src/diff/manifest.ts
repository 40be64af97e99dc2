// A backend has no pages in its build. Its templates link what Vite's manifest lists: https://vite.dev/guide/backend-integration

import { isPlainObject } from '@css-splitter/core/options'
import type { SiteFiles } from '../files.ts'
import { isLinkedByBackend, parseJson } from '../mentions.ts'

export interface ListedFile {
  fileName: string
  /** Whether it is an input of the build, and not something that an input needs. */
  isEntry: boolean
}

function filesListedIn(text: string): ListedFile[] {
  const json = parseJson(text)
  const records = isPlainObject(json) ? json : {}
  const needed = new Set<unknown>(Object.values(records).filter(isLinkedByBackend))
  const listed: ListedFile[] = []
  // The loop also visits the records that it adds.
  for (const record of needed) {
    if (!isPlainObject(record) || typeof record.file !== 'string') continue
    listed.push({ fileName: record.file, isEntry: isLinkedByBackend(record) })
    for (const name of [record.css ?? []].flat()) listed.push({ fileName: String(name), isEntry: false })
    for (const key of [record.imports ?? []].flat()) needed.add(records[String(key)])
  }
  return listed
}

/** What a page gets that links every input. Empty without a manifest, which may have any name. */
export function filesInManifest(files: SiteFiles): ListedFile[] {
  const candidates = [...files.names].filter((name) => /\.json$/i.test(name))
  const lists = candidates.map((name) => filesListedIn(files.text(name) ?? ''))
  return lists.find((list) => list.some(({ fileName }) => files.has(fileName))) ?? []
}
