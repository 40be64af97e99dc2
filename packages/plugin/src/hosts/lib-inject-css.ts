import { posix } from 'node:path'
import type { OutputFile } from '@css-splitter/core'
import type { ResolvedConfig } from 'vite'
import { chunksOf } from '../bundler/bundle.ts'
import { importedCssOf } from '../bundler/chunk-metadata.ts'
import { findPlugin } from '../bundler/plugin-list.ts'
import { type OpenOutput, splitSheetsOf } from '../records/output.ts'
import { hashOfPresplits } from '../records/presplits.ts'
import { partsOf } from '../records/sheet.ts'
import { editFile } from '../steps/split/write.ts'
import { type Host, warnOfUnknownVersion } from './host.ts'

const NAME = 'vite-plugin-lib-inject-css'
const INJECTED = /import '([^']+)';|require\('([^']+)'\);/g

function importParts(open: OpenOutput): void {
  const { bundle, output } = open
  const partsByEntry = new Map(splitSheetsOf(output).map((sheet) => [sheet.fileName, partsOf(sheet)]))
  if (output.rules.load !== 'link' || partsByEntry.size === 0) return
  const chunks = chunksOf(bundle)
  const hasSplitCss = chunks.some((chunk) => importedCssOf(chunk).some((name) => partsByEntry.has(name)))
  if (hasSplitCss && !chunks.some(({ code }) => code.search(INJECTED) >= 0)) {
    warnOfUnknownVersion(
      open,
      NAME,
      'import statement of the known form',
      'Chunks import the entry stylesheet, and not its parts.',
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
    if (code !== chunk.code) editFile(output, chunk, code)
  }
}

/** It imports a chunk's stylesheets in reverse order. So it gets the entry, and its import is replaced afterwards. */
export function libInjectCss(config: ResolvedConfig): Host | undefined {
  const builds = [config, ...Object.values(config.environments ?? {})]
  if (!findPlugin(config, 'vite:lib-inject-css') || !builds.some(({ build }) => build.lib)) return undefined
  return {
    name: NAME,
    writesLinks: true,
    needsOwnFiles: () => true,
    augmentChunkHash: (chunk, { rules, presplits }) =>
      rules.load === 'link' && importedCssOf(chunk).length > 0 ? hashOfPresplits(presplits) : undefined,
    afterManifest: importParts,
  }
}
