// The stylesheets and scripts that a current browser fetches from a built site.

import { groupBy } from '@css-splitter/core/collections'
import { Addresses } from '../addresses.ts'
import { importsOf } from '../css.ts'
import { SCRIPT, SERVICE_WORKER, type SiteFiles, STYLESHEET } from '../files.ts'
import type { ImportMap } from '../import-map.ts'
import { scriptsNamedIn, sheetsNamedIn } from '../mentions.ts'
import { hasRelation } from '../page/sheets.ts'
import { ScriptGraph } from '../reach.ts'

export interface Download {
  fileName: string
  /** What a cache knows it by: the base, its name and any query. */
  url: string
  kind: 'css' | 'js'
}

export interface Downloads {
  /** What the pages link, preload and import statically. */
  atOnce: Download[]
  /** With all that their scripts name. */
  all: Download[]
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
  /** A disabled link with no handle for scripts. It keeps Vite's scripts from adding that file. */
  isMarker?: boolean
}

const IMPORT = /\b(?:from|import)\s*(\(\s*)?["'`]([^"'`\s]+)["'`]/g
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
        const kind = STYLESHEET.test(fileName) ? 'css' : SCRIPT.test(fileName) && 'js'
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
      ...run.flatMap(({ src, text }) => (src ? request(src, 'js') : inScript(text, page, graph.mapOf(page)))),
    ]
  }

  const inFile = ({ fileName, kind }: Download, map: ImportMap): Request[] => {
    const text = files.text(fileName) ?? ''
    return kind === 'js'
      ? inScript(text, fileName, map)
      : inCss(text, (address) => addresses.resolve(address, fileName))
  }
  const markedIn = (requests: Request[]): unknown[] =>
    requests.flatMap(({ isMarker, fileName }) => (isMarker ? fileName : []))
  // Pages that resolve and skip the same files are followed together.
  const groups = [...groupBy(pages, (page) => graph.mapOf(page))].flatMap(([map, group]) =>
    [...groupBy(group.map(inPage), (requests) => markedIn(requests).join()).values()].map((alike) => ({
      map,
      requests: alike.flat(),
    })),
  )
  function follow(takesLazy: boolean): Download[] {
    const found = groups.flatMap(({ map, requests }) => {
      const [queue, seen, marked] = [[...requests], new Map<string, Download>(), new Set(markedIn(requests))]
      // The loop also visits the requests that it adds.
      for (const { address, fileName, kind, isLazy } of queue) {
        const url = base + fileName + (/\?[^#]*/.exec(address)?.[0] ?? '')
        if (
          !fileName ||
          !files.has(fileName) ||
          seen.has(url) ||
          (isLazy && (!takesLazy || marked.has(fileName)))
        )
          continue
        seen.set(url, { fileName, url, kind })
        for (const next of inFile(seen.get(url)!, map)) queue.push(next)
      }
      return [...seen]
    })
    return [...new Map(found).values()]
  }
  return { atOnce: follow(false), all: follow(true), withMedia, unread }
}
