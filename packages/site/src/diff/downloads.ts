// The stylesheets and scripts that a current browser fetches from a built site.

import { getOrInsert, groupBy } from '@css-splitter/core/collections'
import { Addresses } from '../addresses.ts'
import { importsOf } from '../css.ts'
import { SCRIPT, SERVICE_WORKER, type SiteFiles, STYLESHEET } from '../files.ts'
import type { ImportMap } from '../import-map.ts'
import { scriptsNamedIn, sheetsNamedIn } from '../mentions.ts'
import { hasRelation } from '../page/sheets.ts'
import { ScriptGraph } from '../reach.ts'
import { filesInManifest } from './manifest.ts'
import type { Range, Scope } from './range.ts'
import { IMPORT } from './script-text.ts'

export interface Download {
  fileName: string
  /** What a cache knows it by: the base, its name and any query. */
  url: string
  kind: 'css' | 'js'
  /** The part of the site's pages that fetch it, from 0 to 1. */
  share: Range
  /** Whether a page runs it, and does not only import it. */
  isEntry: boolean
}

export interface Downloads {
  files: Download[]
  /** Those that load something of the site. None for a backend's build. */
  pages: string[]
  /** The distinct ones of those pages. */
  maps: ImportMap[]
  /** The files that a page links with a `media`. */
  withMedia: Set<string>
  /** Addresses in pages that lead to no file of the site. */
  unread: Set<string>
}

interface Request {
  address: string
  fileName: string | undefined
  kind: Download['kind']
  isLazy?: boolean
  isEntry?: boolean
  /** A disabled link with no handle for scripts. It keeps Vite's scripts from adding that file. */
  isMarker?: boolean
}

/** What a page asks for, under its import map. */
interface Start {
  map: ImportMap
  requests: Request[]
}

const kindOf = (fileName: string): Download['kind'] | false =>
  STYLESHEET.test(fileName) ? 'css' : SCRIPT.test(fileName) && 'js'

const SCRIPT_TYPE = /^(module|.*(java|ecma)script.*)?$/i

export function downloadsOf(files: SiteFiles, pages: string[], base: string): Downloads {
  const addresses = new Addresses({ url: base })
  const graph = new ScriptGraph(files, addresses, pages)
  const [withMedia, unread] = [new Set<string>(), new Set<string>()]

  const inCss = (css: string, resolve: (address: string) => string | undefined): Request[] =>
    importsOf(css).flatMap(({ url, isLive }) =>
      isLive ? { address: url, fileName: resolve(url), kind: 'css' } : [],
    )

  function inScript(code: string, from: string, map: ImportMap): Request[] {
    const named = [...sheetsNamedIn(code), ...scriptsNamedIn(code)].map(({ address }) => ({
      address,
      isLazy: true,
    }))
    const imported = [...code.matchAll(IMPORT)].map(([, call, address]) => ({
      address: address!,
      isLazy: Boolean(call),
    }))
    const isImported = new Set(imported.map(({ address }) => address.split('?')[0]))
    return [...imported, ...named.filter(({ address }) => !isImported.has(address))].flatMap(
      ({ address, isLazy }) => {
        const fileName = map.get(address) ?? graph.fileAt(address, from, map) ?? ''
        const kind = kindOf(fileName)
        // A service worker names every file, also those that nothing links.
        const isFetched = !(isLazy && SERVICE_WORKER.test(fileName) && !isImported.has(address))
        return kind && isFetched ? { address, fileName, kind, isLazy } : []
      },
    )
  }

  function inPage(page: string): Request[] {
    const { tags, scripts, resolve } = graph.open(page)
    const request = (address: string, kind: Download['kind'], isLazy = false): Request => {
      const fileName = resolve(address)
      if (!files.has(fileName ?? '') && !address.startsWith('data:')) unread.add(address)
      return { address, fileName, kind, isLazy }
    }
    const linked = tags.flatMap((tag) => {
      const { attributes, isSheet } = tag
      if (!tag.isSeenByModern || tag.isInTemplate || tag.isInNoscript) return []
      if (tag.name === 'style') return inCss(tag.text, resolve)
      const preloads = hasRelation(tag, 'modulepreload')
        ? 'script'
        : hasRelation(tag, 'preload') && attributes.get('as')
      const kind = isSheet || preloads === 'style' ? 'css' : preloads === 'script' && 'js'
      if (!kind || !attributes.get('href')) return []
      const link = request(attributes.get('href')!, kind, attributes.has('disabled'))
      if (/\(|print/.test(attributes.get('media') ?? '') && !attributes.has('onload'))
        withMedia.add(link.fileName!)
      const hasHandle = [...attributes.keys()].some((name) => /^(id|class|title|data-.*)$/.test(name))
      return { ...link, isMarker: link.isLazy && !hasHandle }
    })
    const run = scripts.filter(
      ({ attributes }) => !attributes.has('nomodule') && SCRIPT_TYPE.test(attributes.get('type') ?? ''),
    )
    return [
      ...linked,
      ...run.flatMap(({ src, text }) =>
        src ? { ...request(src, 'js'), isEntry: true } : inScript(text, page, graph.mapOf(page)),
      ),
    ]
  }

  const requestsByMap = new Map<ImportMap, Map<string, Request[]>>()
  function inFile({ fileName, kind }: Download, map: ImportMap): Request[] {
    const known = getOrInsert(requestsByMap, map, () => new Map())
    return getOrInsert(known, fileName, () => {
      const text = files.text(fileName) ?? ''
      return kind === 'js'
        ? inScript(text, fileName, map)
        : inCss(text, (address) => addresses.resolve(address, fileName))
    })
  }

  const found = new Map<string, Download>()
  function follow({ map, requests }: Start, scope: Scope): Set<Download> {
    const marked = new Set(requests.flatMap(({ isMarker, fileName }) => (isMarker ? fileName : [])))
    const [queue, seen] = [[...requests], new Set<Download>()]
    // The loop also visits the requests that it adds.
    for (const { address, fileName, kind, isLazy, isEntry } of queue) {
      if (!fileName || !files.has(fileName)) continue
      if (isLazy && (scope === 'atOnce' || marked.has(fileName))) continue
      const url = base + fileName + (/\?[^#]*/.exec(address)?.[0] ?? '')
      const download = getOrInsert(found, url, () => ({
        fileName,
        url,
        kind,
        share: { atOnce: 0, all: 0 },
        isEntry: false,
      }))
      if (isEntry) download.isEntry = true
      if (seen.has(download)) continue
      seen.add(download)
      for (const next of inFile(download, map)) queue.push(next)
    }
    return seen
  }

  function inManifest(): Start {
    const requests = filesInManifest(files).flatMap(({ fileName, isEntry }) => {
      const kind = kindOf(fileName)
      return kind ? { address: fileName, fileName, kind, isEntry } : []
    })
    return { map: new ScriptGraph(files, addresses, []).mapsFor('')[0]!, requests }
  }

  // A page such as 404.html or our report is no visit to the app.
  const visited = pages
    .map((page) => ({ page, map: graph.mapOf(page), requests: inPage(page) }))
    .filter(({ requests }) => requests.some(({ fileName }) => fileName && files.has(fileName)))
  const starts: Start[] = visited.length > 0 ? visited : [inManifest()]
  const byMap = groupBy(starts, ({ map }) => map)
  // Pages that ask for the same files are followed together.
  const groups = [...byMap.values()].flatMap((group) => [
    ...groupBy(group, ({ requests }) => JSON.stringify(requests)).values(),
  ])
  for (const group of groups) {
    for (const scope of ['atOnce', 'all'] as const)
      for (const { share } of follow(group[0]!, scope)) share[scope] += group.length / starts.length
  }
  return {
    files: [...found.values()],
    pages: visited.map(({ page }) => page),
    maps: [...byMap.keys()],
    withMedia,
    unread,
  }
}
