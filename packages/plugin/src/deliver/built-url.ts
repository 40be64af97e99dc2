import type { ResolvedConfig } from 'vite'

/** The address that Vite writes in a page for a file of the bundle. */
export function addressInPage(config: ResolvedConfig, fileName: string, page: string): string {
  const host = { type: 'asset', hostId: page, hostType: 'html', ssr: Boolean(config.build.ssr) } as const
  const built = config.experimental?.renderBuiltUrl?.(fileName, host)
  return typeof built === 'string' && built ? built : config.base + encodeURI(fileName)
}

/** The query that `renderBuiltUrl` gives to a file that a sheet names. The rest of a generated import stays relative. */
export function queryInCss(config: ResolvedConfig, fileName: string): string {
  // Client and server builds must agree on the entry, and so on its name.
  const host = { type: 'asset', hostId: fileName, hostType: 'css', ssr: false } as const
  const built = config.experimental?.renderBuiltUrl?.(fileName, host)
  return typeof built === 'string' ? (/\?[^#]*/.exec(built)?.[0] ?? '') : ''
}
