// Under `build.chunkImportMap`, a preload list names a file by its key in the import map, if it has one. The import map
// resolves that key to the current hashed file name. Vite 8.1 gives keys to scripts alone, and later versions to whole
// stylesheets too. The plugin adds keys for all CSS to the map's asset, before Vite copies the map into pages:
//
//   "/assets/view-KEY.js": …   →   "/assets/view-KEY.css": …, "/assets/view-KEY.1.css": …, "/assets/view-KEY.2.css": …
//
// Holds for: Vite 8.1 to 8.4. Earlier versions accept the option, and ignore it.
// Source: https://github.com/vitejs/vite/blob/main/packages/vite/src/node/plugins/importAnalysisBuild.ts, and css.ts and html.ts beside it
// Test: deploys.test.ts, returning-visitor.spec.ts

import { type Asset, type Bundle, type Chunk, textOf } from './bundle.ts'
import type { ChunkNode } from './chunk-graph.ts'
import type { Environment } from './environments.ts'

export interface ImportMapOptions {
  fileName: string
  base: string
  /** Whether only some chunks get keys. */
  isPartial: boolean
}

interface BundlerOptions {
  experimental?:
    | { chunkImportMap?: boolean | { fileName?: string; include?: unknown } | undefined }
    | undefined
}

/** The keys to give one CSS file. */
export interface CssKeys {
  fileName: string
  /** The chunks that import the file. Preload lists will use the keys of the first. */
  owners: ChunkNode[]
  /** The files that its numbered keys lead to, in order. */
  numbered: string[]
}

/** Goes by what Vite passed to the bundler, as the config has the option also where Vite ignores it. */
export function importMapOptionsOf(
  { config, build }: Environment,
  given: BundlerOptions,
): ImportMapOptions | undefined {
  const option = build.chunkImportMap && given.experimental?.chunkImportMap
  if (!option) return undefined
  const { fileName = 'importmap.json', include } = option === true ? {} : option
  return { fileName, base: config.base, isPartial: Boolean(include) }
}

export function importMapAssetOf(bundle: Bundle, { fileName }: ImportMapOptions): Asset | undefined {
  const asset = bundle[fileName]
  return asset?.type === 'asset' ? asset : undefined
}

function read(asset: Asset): { imports: Record<string, string> } {
  return JSON.parse(textOf(asset.source))
}

/** Keys and file names are without the base, as preload lists have them. */
export function filesByKey(bundle: Bundle, options: ImportMapOptions): Map<string, string> {
  const [asset, { length }] = [importMapAssetOf(bundle, options), options.base]
  const entries = Object.entries(asset ? read(asset).imports : {})
  return new Map(entries.map(([key, address]) => [key.slice(length), address.slice(length)]))
}

/** Gives the map's new text, and each file's numbered keys without the base. */
export function withCssKeys(
  asset: Asset,
  { base }: ImportMapOptions,
  files: CssKeys[],
): { source: string; numberedKeys: Map<string, string[]> } {
  const map = read(asset)
  const keysByAddress = new Map(Object.entries(map.imports).map(([key, address]) => [address, key]))
  const add = ({ chunk, fileName: script }: ChunkNode, ending: string, fileName: string): string[] => {
    const isUnhashed = (chunk as Chunk).preliminaryFileName === script
    const scriptKey = keysByAddress.get(base + script) ?? (isUnhashed ? base + script : undefined)
    const key = scriptKey?.replace(/(\.[^./]*)?$/, ending)
    if (key) map.imports[key] = base + fileName
    return key ? [key.slice(base.length)] : []
  }
  const numberedKeys = new Map<string, string[]>()
  for (const { fileName, owners, numbered } of files) {
    // Of a file's several keys, Vite lists the last. Left to itself, it could change its choice and rename nothing.
    for (const owner of owners.toReversed()) add(owner, '.css', fileName)
    numberedKeys.set(
      fileName,
      numbered.flatMap((file, index) => add(owners[0]!, `.${index + 1}.css`, file)),
    )
  }
  return { source: JSON.stringify(map), numberedKeys }
}
