import { posix } from 'node:path'
import type { OutputFile } from '@css-splitter/core'
import type { ResolvedConfig } from 'vite'
import { chunksOf } from '../bundler/bundle.ts'
import type { OpenOutput } from '../records/output.ts'
import { partsOf } from '../records/sheet.ts'
import { findPlugin, type Host, warnOfUnknownVersion } from './host.ts'

const NAME = 'vite-plugin-lib-inject-css'
const INJECTED = /import '([^']+)';|require\('([^']+)'\);/g

function importParts(open: OpenOutput): void {
  const { bundle, output } = open
  const partsByEntry = new Map(output.splitSheets.map((sheet) => [sheet.fileName, partsOf(sheet)]))
  if (output.rules.load !== 'link' || partsByEntry.size === 0) return
  const chunks = chunksOf(bundle)
  const hasSplitCss = chunks.some(({ viteMetadata }) =>
    [...(viteMetadata?.importedCss ?? [])].some((name) => partsByEntry.has(name)),
  )
  if (hasSplitCss && !chunks.some(({ code }) => code.search(INJECTED) >= 0)) {
    warnOfUnknownVersion(
      open,
      NAME,
      'import statement of the known form',
      'Chunks import the entry, and not its parts.',
    )
  }
  for (const chunk of chunks) {
    const code = chunk.code.replace(INJECTED, (statement, imported?: string, required?: string) => {
      const path = (imported ?? required)!
      const parts = partsByEntry.get(posix.join(posix.dirname(chunk.fileName), path))
      if (!parts) return statement
      const pathOf = ({ fileName }: OutputFile): string =>
        `${posix.dirname(path)}/${posix.basename(fileName)}`
      return parts
        .map((part) => statement.replace(`'${path}'`, () => `'${pathOf(part).replace(/['\\]/g, '\\$&')}'`))
        .join('')
    })
    if (code !== chunk.code) output.written.edit(chunk, code)
  }
}

/** It imports a chunk's stylesheets in reverse order. So it gets the entry, and its import is replaced afterwards. */
export function libInjectCss(config: ResolvedConfig): Host | undefined {
  const builds = [config, ...Object.values(config.environments ?? {})]
  if (!findPlugin(config, 'vite:lib-inject-css') || !builds.some(({ build }) => build.lib)) return undefined
  return {
    name: NAME,
    writesLinks: true,
    keepsEntries: () => true,
    augmentChunkHash: ({ viteMetadata }, { rules, earlySplits }) =>
      rules.load === 'link' && viteMetadata?.importedCss.size ? earlySplits.hashOfAll : undefined,
    afterManifest: importParts,
  }
}
