// VitePress writes its pages after Vite ends, with one link: to the first sheet of the bundle, which is the entry.
// That link is rewritten once, as a page of its own, and each page gets the result through `transformHtml`.

import type { ResolvedConfig } from 'vite'
import { type Asset, assetsOf, textOf } from '../bundle.ts'
import { rewritePages } from '../deliver/pages.ts'
import type { Host, HostOutput } from './host.ts'

interface SiteConfig {
  site: { base: string }
  transformHtml?: (html: string, ...rest: unknown[]) => Promise<string | void> | string | void
}

async function linksFor(href: string, built: HostOutput): Promise<string> {
  const source = `<link rel="stylesheet" href="${href}">`
  const page: Asset = { type: 'asset', fileName: 'link.html', source }
  await rewritePages({ ...built, bundle: { ...built.bundle, [page.fileName]: page } }, { load: built.load })
  return textOf(page.source)
}

async function rewriteLink(siteConfig: SiteConfig, built: HostOutput): Promise<void> {
  const [entry] = assetsOf(built.bundle, /\.css$/)
  if (!entry || built.load === 'import' || !built.output.written.has(entry.fileName)) return
  const href = siteConfig.site.base + entry.fileName
  const link = `<link rel="preload stylesheet" href="${href}" as="style">`
  const links = await linksFor(href, built)
  const { transformHtml } = siteConfig
  siteConfig.transformHtml = async (html, ...rest) => {
    const transformed = (await transformHtml?.(html, ...rest)) || html
    return transformed.replace(link, () => links)
  }
}

export function vitePress(config: ResolvedConfig): Host | undefined {
  if (!('vitepress' in config)) return undefined
  const siteConfig = config.vitepress as SiteConfig
  return { name: 'VitePress', carriesMedia: true, beforeManifest: (built) => rewriteLink(siteConfig, built) }
}
