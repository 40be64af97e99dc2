// VitePress writes its pages after Vite ends, with one link: to the first stylesheet of the bundle, which is the
// entry. That link is rewritten once, as a page of its own, and each page gets the result through `transformHtml`.

import { STYLESHEET } from '@css-splitter/site/links'
import type { ResolvedConfig } from 'vite'
import { assetsOf, textOf } from '../bundler/bundle.ts'
import type { OpenOutput } from '../records/output.ts'
import { linkPages } from '../steps/link/pages.ts'
import { type Host, unknownVersion } from './host.ts'

interface SiteConfig {
  site: { base: string }
  transformHtml?: (html: string, ...rest: unknown[]) => Promise<string | void> | string | void
}

function rewriteLink(config: ResolvedConfig, siteConfig: SiteConfig, open: OpenOutput): void {
  const { bundle, output } = open
  const [entry] = assetsOf(bundle, STYLESHEET)
  if (!entry || output.rules.load === 'import' || !output.written.get(entry.fileName)) return
  const { site, transformHtml } = siteConfig
  const href = site.base + entry.fileName
  const page = {
    type: 'asset' as const,
    fileName: 'link.html',
    source: `<link rel="stylesheet" href="${href}">`,
  }
  linkPages(open, [page], { url: site.base })
  const links = textOf(page.source)
  const link = `<link rel="preload stylesheet" href="${href}" as="style">`

  siteConfig.transformHtml = async (html, ...rest) => {
    if (html.includes(href) && !html.includes(link)) {
      const cause = unknownVersion('VitePress', 'link of the known form')
      // The bundler has ended, and takes no more warnings.
      config.logger.warnOnce(`[plugin css-splitter] Pages link the stylesheet, and not its parts. ${cause}`)
    }
    const transformed = (await transformHtml?.(html, ...rest)) || html
    return transformed.replace(link, () => links)
  }
}

export function vitePress(config: ResolvedConfig): Host | undefined {
  if (!('vitepress' in config)) return undefined
  const siteConfig = config.vitepress as SiteConfig
  return { name: 'VitePress', beforeManifest: (open) => rewriteLink(config, siteConfig, open) }
}
