import { readFile, stat } from 'node:fs/promises'
import { fileURLToPath } from 'node:url'

/** How the addresses of a built site map to its files. */
export interface Site {
  /** The site's folder. */
  root: URL
  /** The path or URL at which that folder is served, with a closing slash. */
  base: string
  /** Whether no file outside the folder may be read. `..` then stops at it, as on a server. */
  isConfined: boolean
}

export function siteAt(folder: URL, base = '/'): Omit<Site, 'isConfined'> {
  // A relative base, such as Vite's `./`, says nothing of where the site is served.
  const path = /^([a-z][\w+.-]*:)?\/\//i.test(base) ? base : new URL(base, 'https://site/').pathname
  const withSlash = (text: string): string => (text.endsWith('/') ? text : `${text}/`)
  return { root: new URL(withSlash(folder.href)), base: withSlash(path) }
}

export function isWithin(root: URL, url: URL): boolean {
  return url.href.startsWith(root.href)
}

/** Resolves an address to where the site is served, and maps that back to its folder. */
function resolveAsServed(href: string, from: URL, { root, base }: Site): URL | undefined {
  const served = URL.parse(base, 'https://site.invalid')
  const referrer = isWithin(root, from)
    ? URL.parse(`./${from.href.slice(root.href.length)}`, served?.href)
    : served
  const url = URL.parse(href, referrer?.href)
  if (!url || url.host !== served?.host) return url ?? undefined
  if (url.pathname.startsWith(served.pathname)) {
    return new URL(`./${url.pathname.slice(served.pathname.length)}${url.search}`, root)
  }
  return /^(\/\/|https?:)/i.test(href) ? url : undefined
}

/**
 * Resolves an address as a browser would if the site's folder were served at its base. Gives nothing for an
 * address that is malformed, or that names a file outside the base or outside a confined site.
 */
export function resolveAddress(address: string, from: URL, site: Site): URL | undefined {
  const href = address.trim().replaceAll('\\', '/')
  const isRelativeInSite = site.isConfined && isWithin(site.root, from) && !URL.canParse(href)
  const isServed = from.protocol === 'file:' && (isRelativeInSite || /^(\/|https?:)/i.test(href))
  const url = isServed ? resolveAsServed(href, from, site) : (URL.parse(address, from.href) ?? undefined)
  if (url?.protocol !== 'file:') return url
  // As in browsers, what comes from a server cannot name a local file.
  if (from.protocol !== 'file:') return undefined
  return site.isConfined && !isWithin(site.root, url) ? undefined : url
}

/** A `file:` URL with a host is on a network share, which is local only if the site is on that host too. */
export function isLocalFile(url: URL, { root }: Site): boolean {
  return url.protocol === 'file:' && (url.host === '' || url.host === root.host)
}

/** A path for a local file, and otherwise the URL. */
export function fileNameOf(url: URL): string {
  if (url.protocol === 'data:') return 'data: URL'
  try {
    return fileURLToPath(url)
  } catch {
    return url.href
  }
}

/** Reads a regular file, or a `data:` URL. */
export async function loadLocal(url: URL): Promise<Uint8Array | undefined> {
  if (url.protocol === 'data:') return new Uint8Array(await (await fetch(url)).arrayBuffer())
  const entry = await stat(url).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT' && error.code !== 'ENOTDIR') throw error
  })
  return entry?.isFile() ? readFile(url) : undefined
}
