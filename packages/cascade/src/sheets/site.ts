import { readFile, stat } from 'node:fs/promises'
import { join, resolve, sep } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'

/** How the addresses of a built site map to its files. */
export interface Site {
  /** The site's folder. */
  root: URL
  /** The path or URL at which that folder is served, with a closing slash. */
  base: string
  /** Whether the folder is known to be the whole site, so that `..` cannot leave it. */
  isWhole: boolean
}

export function siteAt(root: string | URL, base = '/', isWhole = false): Site {
  const folder = typeof root === 'string' ? resolve(root) : fileURLToPath(root)
  // A relative base, such as Vite's `./`, says nothing of where the site is served.
  const path = /^([a-z][\w+.-]*:)?\/\//i.test(base) ? base : new URL(base, 'https://site/').pathname
  return { root: pathToFileURL(join(folder, sep)), base: path.endsWith('/') ? path : `${path}/`, isWhole }
}

/**
 * Resolves an address as a browser would if the site's folder were served at its base. Gives nothing for an
 * address that is malformed, or that a local file has on its own server but outside the base.
 */
export function resolveAddress(address: string, from: URL, { root, base, isWhole }: Site): URL | undefined {
  const href = address.trim().replaceAll('\\', '/')
  const isInSite = isWhole && from.href.startsWith(root.href) && !URL.canParse(href)
  if (from.protocol !== 'file:' || !(isInSite || /^(\/|https?:)/i.test(href))) {
    const url = URL.parse(address, from.href)
    // As in browsers, what comes from a server cannot name a local file.
    return !url || (url.protocol === 'file:' && from.protocol !== 'file:') ? undefined : url
  }
  const served = URL.parse(base, 'https://site.invalid')
  const referrer = isInSite ? URL.parse(`./${from.href.slice(root.href.length)}`, served?.href) : served
  const url = URL.parse(href, referrer?.href)
  if (!url || url.host !== served?.host) return url ?? undefined
  if (url.pathname.startsWith(served.pathname)) {
    return new URL(`./${url.pathname.slice(served.pathname.length)}${url.search}`, root)
  }
  return /^(\/\/|https?:)/i.test(href) ? url : undefined
}

/** A `file:` URL with a host would be a network share. */
export function isLocal(url: URL): boolean {
  return url.protocol === 'data:' || (url.protocol === 'file:' && url.host === '')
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
