// Lists of stylesheets in JSON: Vite's manifest, a browser extension's, and any other.

import { isPlainObject } from '@css-splitter/core/options'
import { PAGE, STYLESHEET } from '../files.ts'
import { filesMeantBy, isLinkedByBackend, parseJson } from '../mentions.ts'
import { checkListedOnce, checkLoadedList, type Listed } from './lists.ts'
import type { Loader } from './loader.ts'
import type { Fault, Site } from './site.ts'
import { checkListedWhole } from './two-ways.ts'

/** The names of lists whose files are published or cached, and not applied. */
const NOT_LOADED = /cache|prefetch|resources|(^|[/._-])(sw|ngsw|service-?worker)[._-]|\b(assets|files)$/i

interface JsonArray {
  /** The keys that lead to it. */
  path: string[]
  items: unknown[]
  /** The object that has it. */
  owner: Record<string, unknown> | undefined
}

function* arraysIn(value: unknown, path: string[] = [], owner?: JsonArray['owner']): Generator<JsonArray> {
  if (Array.isArray(value)) {
    yield { path, items: value, owner }
    for (const item of value) yield* arraysIn(item, path)
  } else if (isPlainObject(value)) {
    for (const [key, item] of Object.entries(value)) yield* arraysIn(item, [...path, key], value)
  }
}

/** A content script's CSS is injected as text, and its imports are never fetched. */
function checkContentScript(site: Site, list: Listed[]): Fault[] {
  return list.flatMap(({ fileName, at }) => {
    const split = site.ownFile(fileName)?.split
    if (split?.sheet.fileName !== fileName || split.isWhole) return []
    const message = `${at.fileName} has the entry stylesheet among its content_scripts, where browsers load no @import. Use fallback: 'whole'.`
    return site.fault({ split, at, code: 'unloaded-part', message })
  })
}

export function checkManifest(site: Site, loader: Loader, manifest: string): Fault[] {
  const text = site.files.text(manifest) ?? ''
  if (!/\.css/i.test(text)) return []
  const at = { fileName: manifest, offset: 0 }
  const listOf = (items: unknown[]): Listed[] =>
    items.flatMap((item) => {
      const meant =
        typeof item === 'string' && STYLESHEET.test(item) ? filesMeantBy(item, manifest, site.addresses) : []
      const fileName =
        meant.find((name) => site.ownFile(name)) ?? meant.find((name) => site.files.names.has(name))
      return fileName ? { fileName, at } : []
    })
  const checkLoaded = (list: Listed[]): Fault[] => checkLoadedList(site, loader, list)

  const hasPages = site.startsOf(PAGE).length > 0
  const json = parseJson(text)
  // The record of a CSS file has no list.
  const inputs = Object.values(isPlainObject(json) ? json : {}).flatMap((chunk) =>
    isLinkedByBackend(chunk) && !chunk.css ? [{ path: ['css'], items: [], owner: chunk }] : [],
  )
  return [...arraysIn(json), ...inputs].flatMap(({ path, items, owner }) => {
    const key = path.at(-1) ?? ''
    if (key === 'css' && path[0] === 'content_scripts') {
      return [...checkContentScript(site, listOf(items)), ...checkLoaded(listOf(items))]
    }
    if (key === 'css' && typeof owner?.file === 'string') {
      const list = listOf([isLinkedByBackend(owner) ? owner.file : '', ...items])
      // Beside pages, Vite's manifest may be out of use, and out of date.
      return checkLoaded(hasPages ? list.filter(({ fileName }) => site.files.has(fileName)) : list)
    }
    const isOfSheets = items.every((item) => typeof item === 'string' && STYLESHEET.test(item))
    const mayBeLoaded =
      isOfSheets && ![manifest, key].some((name) => NOT_LOADED.test(name)) && !/cache/i.test(path.join())
    if (!mayBeLoaded) return []
    const twice = checkListedOnce(site, listOf(items), true)
    return twice.length > 0 ? twice : checkListedWhole(site, listOf(items))
  })
}
