import { posix } from 'node:path'
import { urlOf } from '@css-splitter/core/splitting'
import type { ResolvedConfig } from 'vite'
import type { Output } from '../output.ts'
import type { Host } from './host.ts'

type TransformHtml = (html: string, ...rest: unknown[]) => Promise<string | void> | string | void

const SHEET_LINK = /<link rel="preload stylesheet" href="([^"]*\/)([^"/]+)" as="style">/g

function linkParts(html: string, output: Output): string {
  return html.replace(SHEET_LINK, (link, folder: string, name: string) => {
    const [, parts] = [...output.parts].find(([entry]) => posix.basename(entry) === name) ?? []
    if (!parts) return link
    return parts.map((part) => `<link rel="stylesheet" href="${folder}${urlOf(part)}">`).join('')
  })
}

/** VitePress writes its pages after Vite ends, with one link: to the first sheet of the bundle, which is the entry. */
export function vitePress(config: ResolvedConfig): Host | undefined {
  if (!('vitepress' in config)) return undefined
  const site = config.vitepress as { transformHtml?: TransformHtml }
  return {
    name: 'VitePress',
    beforeManifest({ output, load }) {
      if (load !== 'link' || output.parts.size === 0) return
      const { transformHtml } = site
      site.transformHtml = async (html, ...rest) =>
        linkParts((await transformHtml?.(html, ...rest)) || html, output)
    },
  }
}
