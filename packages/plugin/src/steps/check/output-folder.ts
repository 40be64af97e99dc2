// Reads an output's folder for the delivery check, which must not judge what earlier builds left there.

import { dirname, resolve } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { getOrInsert } from '@css-splitter/core/collections'
import { type FileSet, filesInFolder, listFolder, versionOf } from '@css-splitter/site/check'
import type { Content } from '../../bundler/bundle.ts'
import type { Output, OutputFolder } from '../../records/output.ts'

/** Plugins rewrite these in place. Other files count only if their name is new, which spares a look at each. */
const OFTEN_REWRITTEN = /\.(css|html?)$/i
/** A browser extension's, which is often copied in before anything is bundled. */
const EXTENSION_MANIFEST = 'manifest.json'

export interface FilesToCheck {
  files: FileSet
  /** Those to judge. Others are read only when one of these loads them. */
  starts: string[]
}

function stampOf({ path }: OutputFolder, name: string): string | undefined {
  return OFTEN_REWRITTEN.test(name) ? versionOf(path, name) : ''
}

/** After each split, and so before anything is written. Only a build that has parts needs to know what is there. */
export function noteFolder(output: Output, isWrite: boolean): void {
  if (!isWrite) return
  const { dir, file } = output.options
  const folder: OutputFolder = (output.folder ??= {
    path: resolve(dir ?? dirname(file ?? '')),
    lastContents: new Map(),
  })
  if (folder.existing || ![...output.sheets.values()].some(({ split }) => split?.depth)) return
  folder.existing = new Map(listFolder(folder.path).map((name) => [name, stampOf(folder, name)]))
}

/**
 * The files to judge are what is left of the bundle's, and what plugins have written since. Undefined if the names are
 * those of the last call, and all that was read then is as it was.
 */
export function readFolderIfChanged(folder: OutputFolder, bundled: string[]): FilesToCheck | undefined {
  const { path, existing, lastContents } = folder
  const listed = new Set(existing ? listFolder(path) : [])
  const left = new Set(bundled.filter((name) => listed.has(name) || versionOf(path, name)))
  const isNew = (name: string): boolean =>
    name === EXTENSION_MANIFEST || !existing!.has(name) || existing!.get(name) !== stampOf(folder, name)
  const starts = [...left, ...[...listed].filter((name) => !left.has(name) && isNew(name))]
  const { names, read } = filesInFolder(path, [...listed, ...left])

  const listing = [listed.size, ...starts].join('\n')
  const isAsRead = ([name, content]: [string, Content | undefined]): boolean =>
    isDeepStrictEqual(read(name), content)
  if (listing === folder.lastListing && [...lastContents].every(isAsRead)) return undefined
  folder.lastListing = listing
  lastContents.clear()
  return { files: { names, read: (name) => getOrInsert(lastContents, name, () => read(name)) }, starts }
}
