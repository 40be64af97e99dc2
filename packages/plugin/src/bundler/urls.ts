import type { Base } from '@css-splitter/site/links'
import type { ResolvedConfig } from 'vite'
import type { Output } from '../records/output.ts'

/** Where Vite's pages look for an output's files. */
export function baseOf(config: ResolvedConfig, { written, rules }: Output): Base {
  const render = config.experimental?.renderBuiltUrl
  const addressOf = (fileName: string, page: string): string => {
    const built = render?.(fileName, { type: 'asset', hostId: page, hostType: 'html', ssr: rules.isServer })
    return typeof built === 'string' && built ? built : config.base + encodeURI(fileName)
  }
  const custom = render && { fileNames: written.all.map(({ fileName }) => fileName), addressOf }
  return { url: config.base, custom }
}

/** The query that `renderBuiltUrl` gives to a file that a stylesheet names. The rest of a generated import stays relative. */
export function queryInCss(config: ResolvedConfig, fileName: string): string {
  // Client and server builds must agree on the entry, and so on its name.
  const host = { type: 'asset', hostId: fileName, hostType: 'css', ssr: false } as const
  const built = config.experimental?.renderBuiltUrl?.(fileName, host)
  return typeof built === 'string' ? (/\?[^#]*/.exec(built)?.[0] ?? '') : ''
}
