// Stylesheets that nothing in the output need name: a library's users, or a backend, load them by their names.

import { baseNameOf } from '@css-splitter/core/splitting'
import { importsOf } from '../css.ts'
import { sheetsNamedIn } from '../mentions.ts'
import { likelyCopies } from './copies.ts'
import { checkList } from './lists.ts'
import type { Loader } from './loader.ts'
import type { Fault, Site } from './site.ts'
import type { Split } from '../split-site.ts'

/** A copy under the entry's whole path is most often another build's, which may be half way through writing. */
function isInFolderOfItsOwn(copy: string, { sheet }: Split): boolean {
  return sheet.fileName.includes('/') && copy.endsWith(`/${sheet.fileName}`)
}

/** Checks an entry, or a copy of one under another name. */
export function checkEntry(site: Site, loader: Loader, fileName: string): Fault[] {
  const own = site.ownFile(fileName)
  const list = [{ fileName, at: { fileName, offset: 0 } }]
  if (own) {
    const isNeeded = own.split.sheet.fileName === fileName && !own.split.isLinked
    return isNeeded ? checkList(site, loader, list) : []
  }
  const imported = importsOf(site.css(fileName)).flatMap(({ url }) => site.targetOfOwnImport(url) ?? [])
  const split = imported[0]?.split
  if (!split) return []
  // A renamed file on the way to the parts rightly imports only some of them.
  const isEntryCopy = !split.importFiles?.length
  const faults = isEntryCopy ? checkList(site, loader, list) : loader.loadFile(fileName, list[0]!.at).faults
  return isInFolderOfItsOwn(fileName, split)
    ? faults.map((fault) => ({ ...fault, verdict: 'harmless' }))
    : faults
}

/** Finds a stylesheet whose entry is gone and whose parts are left, with nothing that names or holds them. */
export function checkOrphans(site: Site, split: Split): Fault[] {
  const { sheet, parts, isLinked } = split
  if (isLinked || site.files.has(sheet.fileName) || site.isGone(split)) return []
  const partNames = new Set(parts.map(({ fileName }) => baseNameOf(fileName)))
  const others = site.starts.filter((name) => !name.endsWith('.map') && !site.ownFile(name))
  const isReached = others.some((name) => {
    const text = site.files.text(name) ?? ''
    const isNamed = sheetsNamedIn(text).some(({ address }) => partNames.has(baseNameOf(address)))
    return isNamed || likelyCopies(text, split).length > 0
  })
  if (isReached) return []
  const message =
    "Its entry stylesheet is no longer in the output, and nothing loads its parts. Find the plugin that deletes that file, and make it keep the file. If you link the parts yourself, set load: 'link'."
  return [site.fault({ split, at: { fileName: sheet.fileName, offset: 0 }, code: 'unloaded-part', message })]
}
