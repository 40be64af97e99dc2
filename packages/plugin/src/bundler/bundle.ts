// The little that the plugin needs of a bundle, typed so that every supported Vite and Rollup fits it.
//
// Rolldown's bundle is a view of native data. It ignores `bundle[name] = …`, and does not show a file in the hook that
// emitted it. So files are changed through `source` and `code`, and added with `emitOnce`, which keeps a list.
//
// Holds for: Vite 5.4 to 8.4, Rollup 4 and 5.
// Source: https://github.com/rolldown/rolldown/blob/main/packages/rolldown/src/utils/transform-to-rollup-output.ts
// Test: names.test.ts, vite-versions.test.ts

import type { DiagnosticCode } from '@css-splitter/core/diagnostics'

export interface Asset {
  type: 'asset'
  fileName: string
  source: Content
  /** From Rollup 4.24. */
  names?: string[]
  name?: string | undefined
}

export type Content = string | Uint8Array

/** A chunk before it is hashed, when its name has a placeholder for the hash. */
export interface RenderedChunk {
  fileName: string
  name: string
  isEntry: boolean
  facadeModuleId: string | null
  moduleIds: string[]
  imports: string[]
  dynamicImports: string[]
}

export interface Chunk extends RenderedChunk {
  type: 'chunk'
  code: string
  /** The name that it had as a `RenderedChunk`. */
  preliminaryFileName: string
}

export type Bundle = Record<string, Asset | Chunk>

export interface Log {
  message: string
  pluginCode: DiagnosticCode
  loc?: { file: string; line: number; column: number }
}

/** From `renderStart` on, every hook of one output gets the very same object. */
export interface OutputOptions {
  dir?: string | undefined
  file?: string | undefined
  format: string
  sanitizeFileName?: boolean | ((name: string) => string) | undefined
  hashCharacters?: string | undefined
}

export interface PluginContext {
  meta: { rollupVersion: string; rolldownVersion?: string }
  getFileName(reference: string): string
  getModuleIds(): Iterable<string>
  getModuleInfo(id: string): { importers: readonly string[]; code: string | null; meta: object } | null
  emitFile(file: {
    type: 'asset'
    fileName?: string
    name?: string
    originalFileName?: string | undefined
    source: Content
  }): string
  warn(log: Log): void
  error(log: Log): never
}

export type Reporter = Pick<PluginContext, 'warn' | 'error'>

/** What a `generateBundle` hook is given. */
export interface OpenBundle {
  context: PluginContext
  bundle: Bundle
}

/** The files that the plugin has emitted. The key is in lower case, as many disks ignore the case of a name. */
export type EmittedFiles = Map<string, { fileName: string; source: string }>

export function assetsOf(bundle: Bundle, extension: RegExp): Asset[] {
  return Object.values(bundle).filter(
    (file): file is Asset => file.type === 'asset' && extension.test(file.fileName),
  )
}

export function chunksOf(bundle: Bundle): Chunk[] {
  return Object.values(bundle).filter((file) => file.type === 'chunk')
}

export function contentOf(file: Asset | Chunk): Content {
  return file.type === 'chunk' ? file.code : file.source
}

export function textOf(content: Content): string {
  return typeof content === 'string' ? content : new TextDecoder('utf-8', { ignoreBOM: true }).decode(content)
}

/** The name that an asset was emitted under, before `assetFileNames` made a path of it. */
export function givenName(asset: Pick<Asset, 'names' | 'name'>): string | undefined {
  return asset.names ? asset.names[0] : asset.name
}

/**
 * Adds a file, unless the bundle has it already. If another file has taken the name, gives that file's name instead.
 * It emits by `fileName`: by `name`, the bundler would merge equal parts, and could move them away from their `url()`s.
 */
export function emitOnce(
  { context, bundle }: OpenBundle,
  emitted: EmittedFiles,
  fileName: string,
  source: string,
): { takenBy: string } | undefined {
  const [inBundle, earlier] = [bundle[fileName], emitted.get(fileName.toLowerCase())]
  const other = earlier?.source ?? (inBundle && textOf(contentOf(inBundle)))
  if (other !== undefined && other !== source) return { takenBy: earlier?.fileName ?? fileName }
  if (!inBundle && earlier?.fileName !== fileName) context.emitFile({ type: 'asset', fileName, source })
  emitted.set(fileName.toLowerCase(), { fileName, source })
  return undefined
}
