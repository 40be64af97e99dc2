import type { Base } from '@css-splitter/site/links'
import type { ResolvedConfig } from 'vite'
import type { Output } from '../output.ts'

/** Where Vite's pages look for an output's files. */
export function baseOf(config: ResolvedConfig, { written }: Output): Base {
  const render = config.experimental?.renderBuiltUrl
  const addressOf = (fileName: string, page: string): string => {
    const host = { type: 'asset', hostId: page, hostType: 'html', ssr: Boolean(config.build.ssr) } as const
    const built = render?.(fileName, host)
    return typeof built === 'string' && built ? built : config.base + encodeURI(fileName)
  }
  return { url: config.base, custom: render && { fileNames: [...written.keys()], addressOf } }
}

/** The query that `renderBuiltUrl` gives to a file that a stylesheet names. The rest of a generated import stays relative. */
export function queryInCss(config: ResolvedConfig, fileName: string): string {
  // Client and server builds must agree on the entry, and so on its name.
  const host = { type: 'asset', hostId: fileName, hostType: 'css', ssr: false } as const
  const built = config.experimental?.renderBuiltUrl?.(fileName, host)
  return typeof built === 'string' ? (/\?[^#]*/.exec(built)?.[0] ?? '') : ''
}
