import { posix } from 'node:path'
import type { ResolvedConfig } from 'vite'
import { chunksOf } from '../bundle.ts'
import { findPlugin, type Host, type HostOutput } from './host.ts'

const INJECTED = /import '([^']+)';|require\('([^']+)'\);/g

function importParts({ bundle, output, load }: HostOutput): void {
  if (load !== 'link') return
  for (const chunk of chunksOf(bundle)) {
    chunk.code = chunk.code.replace(INJECTED, (statement, imported?: string, required?: string) => {
      const path = (imported ?? required)!
      const parts = output.parts.get(posix.join(posix.dirname(chunk.fileName), path))
      if (!parts) return statement
      const pathOf = (part: string): string => `${posix.dirname(path)}/${posix.basename(part)}`
      return parts
        .map((part) => statement.replace(`'${path}'`, () => `'${pathOf(part).replace(/['\\]/g, '\\$&')}'`))
        .join('')
    })
  }
}

/** It imports a chunk's sheets in reverse order. So it gets the entry, and its import is replaced afterwards. */
export function libInjectCss(config: ResolvedConfig): Host | undefined {
  if (!findPlugin(config, 'vite:lib-inject-css') || !config.build.lib) return undefined
  return {
    name: 'vite-plugin-lib-inject-css',
    dropsMedia: true,
    keepsEntries: () => true,
    afterBundle: importParts,
  }
}
