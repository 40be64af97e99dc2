// Vite offers no way to ask for a file's URL. So the plugin calls `experimental.renderBuiltUrl` as Vite does, and falls
// back to `base` as Vite does.
//
// Holds for: Vite 5.4 to 8.4.
// Source: https://github.com/vitejs/vite/blob/main/packages/vite/src/node/build.ts (toOutputFilePathWithoutRuntime)
// Test: load.test.ts, vite-shapes.test.ts

import type { Base } from '@css-splitter/site/links'
import type { Environment } from './environments.ts'

/** Where Vite's pages look for these files. */
export function baseOf({ config, isServer }: Environment, fileNames: string[]): Base {
  const render = config.experimental?.renderBuiltUrl
  const addressOf = (fileName: string, page: string): string => {
    const built = render?.(fileName, { type: 'asset', hostId: page, hostType: 'html', ssr: isServer })
    return typeof built === 'string' && built ? built : config.base + encodeURI(fileName)
  }
  return { url: config.base, custom: render && { fileNames, addressOf } }
}

/** The query that `renderBuiltUrl` gives to a file that a stylesheet names. The rest of a generated import stays relative. */
export function queryInCss({ config }: Environment, fileName: string): string {
  // Client and server builds must agree on the entry stylesheet's text, and so on its name.
  const host = { type: 'asset', hostId: fileName, hostType: 'css', ssr: false } as const
  const built = config.experimental?.renderBuiltUrl?.(fileName, host)
  return typeof built === 'string' ? (/\?[^#]*/.exec(built)?.[0] ?? '') : ''
}
