import { unescape as decodeUrl } from 'node:querystring'
import { getOrInsert } from '@css-splitter/core/collections'
import { baseNameOf, folderOf } from '@css-splitter/core/splitting'

/** Stands in for the site's own origin, which a build does not know. */
const ORIGIN = 'https://site.invalid'

/** An address without its query, fragment and percent-escapes. */
export function pathOf(address: string): string {
  return decodeUrl(address.trim().split(/[?#]/, 1)[0]!)
}

export function isRemote(address: string): boolean {
  return /^([a-z][\w+.-]*:|\/\/)/i.test(address.trim())
}

function isRelative(address: string): boolean {
  return !isRemote(address) && !/^\s*[/\\]/.test(address)
}

function folderUrl(base: string): URL {
  return URL.parse(base.replace(/\/?$/, '/'), ORIGIN) ?? new URL(ORIGIN)
}

function urlOfFile(fileName: string, root: URL): URL {
  return new URL(`./${fileName.split('/').map(encodeURIComponent).join('/')}`, root)
}

/** The file that a URL names in the folder that is served at `root`. */
function fileUnder(root: URL, url: URL | null): string | undefined {
  if (url?.host !== root.host) return undefined
  const [folder, path] = [decodeUrl(root.pathname), decodeUrl(url.pathname)]
  return path.startsWith(folder) ? path.slice(folder.length) : undefined
}

/** Gives the file that an address leads to, whether it exists or not. Undefined for an address outside the site. */
export type Resolve = (address: string) => string | undefined

/** Where a site's files are served. */
export interface Base {
  /** The path or URL of the site's folder, like Vite's `base`. @default '/' */
  url?: string | undefined
  /** The site's scripts. With no `url`, a page's base is what it puts before their names. */
  scripts?: ReadonlySet<string>
  /** For files that get their address from a function, such as Vite's `renderBuiltUrl`. */
  custom?: { fileNames: string[]; addressOf(fileName: string, page: string): string } | undefined
}

/** What in a page decides where its addresses lead. */
interface PageAddresses {
  baseHref: string | undefined
  scripts: { src: string | undefined }[]
}

/** Resolves addresses in full, as a browser would, and maps them back to a site's files. */
export class Addresses {
  readonly #base: Base
  readonly #root: URL
  readonly #resolvers = new Map<string, Resolve>()
  readonly #custom = new Map<string, string | undefined>()

  constructor(base: Base = {}) {
    this.#base = base
    this.#root = folderUrl(base.url || '/')
  }

  /** For an address in a stylesheet or a script. */
  resolve(address: string, from: string): string | undefined {
    return this.#findCustom(address, from) ?? this.#resolverFor(this.#root, from)(address)
  }

  inPage(page: string, { baseHref, scripts }: PageAddresses): Resolve {
    const prefix = this.#base.url === undefined ? this.#prefixOfScripts(page, scripts) : ''
    // A backend serves such a page from another folder than the one that it was written to.
    if (prefix && isRelative(prefix)) {
      return (address) => (address.startsWith(prefix) ? pathOf(address.slice(prefix.length)) : undefined)
    }
    const resolve = this.#resolverFor(prefix ? folderUrl(prefix) : this.#root, page, baseHref)
    return (address) => this.#findCustom(address, page) ?? resolve(address)
  }

  /** The address that a function gives a file, if it has a query or fragment of its own. */
  signedAddress(fileName: string, page: string): string | undefined {
    const address = this.#base.custom?.addressOf(fileName, page)
    return address && /[?#]/.test(address) ? address : undefined
  }

  /** The files of one folder share their answers, as most pages link the same stylesheets. */
  #resolverFor(root: URL, from: string, baseHref = ''): Resolve {
    return getOrInsert(this.#resolvers, `${root.href}\n${folderOf(from)}\n${baseHref}`, () => {
      const fromUrl = urlOfFile(from, root).href
      const baseUrl = URL.parse(baseHref, fromUrl)?.href ?? fromUrl
      const resolved = new Map<string, string | undefined>()
      return (address) => getOrInsert(resolved, address, () => fileUnder(root, URL.parse(address, baseUrl)))
    })
  }

  #findCustom(address: string, page: string): string | undefined {
    const { custom } = this.#base
    if (!custom) return undefined
    return getOrInsert(this.#custom, address, () => {
      const path = pathOf(address)
      const matches = (fileName: string): boolean => pathOf(custom.addressOf(fileName, page)) === path
      const likely = custom.fileNames.filter((fileName) => path.endsWith(baseNameOf(fileName)))
      return likely.find(matches) ?? custom.fileNames.find(matches)
    })
  }

  /** Such as @rollup/plugin-html's `publicPath`. Empty if the scripts show none, or disagree. */
  #prefixOfScripts(page: string, scripts: PageAddresses['scripts']): string {
    const own = this.#base.scripts ?? new Set()
    const sources = scripts.flatMap(({ src }) => src ?? [])
    if (sources.some((src) => own.has(this.#resolverFor(this.#root, page)(src) ?? ''))) return ''
    const prefixes = sources.flatMap((src) => {
      const steps = src.split(/[?#]/, 1)[0]!.split('/')
      const start = steps.findIndex((_, index) => own.has(decodeUrl(steps.slice(index).join('/'))))
      return start > 0 ? `${steps.slice(0, start).join('/')}/` : []
    })
    // Someone else's script on a CDN may have the name of one of ours.
    const local = prefixes.filter((prefix) => !isRemote(prefix))
    const [prefix = '', ...others] = new Set(local.length > 0 ? local : prefixes)
    return others.length > 0 ? '' : prefix
  }
}
