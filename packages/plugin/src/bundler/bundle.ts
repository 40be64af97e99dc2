// The little that the plugin needs of a bundle, written so that every supported Vite and Rollup fits it.

import type { DiagnosticCode } from '@css-splitter/core/diagnostics'
import type { ResolvedConfig } from 'vite'

export const STYLE_MODULE = /\.(css|less|s[ac]ss|styl|stylus|p(ost)?css|sss)($|\?)/

export interface Asset {
  type: 'asset'
  fileName: string
  source: string | Uint8Array
  /** From Rollup 4.24. */
  names?: string[]
  name?: string | undefined
}

/** A chunk before it is hashed, when its name has a placeholder for the hash. */
export interface RenderedChunk {
  fileName: string
  name: string
  isEntry: boolean
  facadeModuleId: string | null
  moduleIds: string[]
  imports: string[]
  dynamicImports: string[]
  viteMetadata?: { importedCss: Set<string>; importedAssets: Set<string> } | undefined
}

export interface Chunk extends RenderedChunk {
  type: 'chunk'
  code: string
  preliminaryFileName: string
}

export type Bundle = Record<string, Asset | Chunk>

export interface Log {
  message: string
  pluginCode: DiagnosticCode
  loc?: { file: string; line: number; column: number }
}

export interface OutputOptions {
  dir?: string | undefined
  file?: string | undefined
  format: string
  assetFileNames?: unknown
}

export interface Environment {
  name: string
  config: { consumer: string; build: ResolvedConfig['build'] }
  getTopLevelConfig(): ResolvedConfig
}

export interface PluginContext {
  /** From Vite 6. */
  environment?: Environment | undefined
  meta: { rollupVersion: string; rolldownVersion?: string }
  getFileName(reference: string): string
  getModuleIds(): Iterable<string>
  getModuleInfo(id: string): { importers: readonly string[]; code: string | null; meta: object } | null
  emitFile(file: {
    type: 'asset'
    fileName?: string
    name?: string
    originalFileName?: string | undefined
    source: string | Uint8Array
  }): string
  warn(log: Log): void
  error(log: Log): never
}

export type Reporter = Pick<PluginContext, 'warn' | 'error'>

export function assetsOf(bundle: Bundle, extension: RegExp): Asset[] {
  return Object.values(bundle).filter(
    (file): file is Asset => file.type === 'asset' && extension.test(file.fileName),
  )
}

export function chunksOf(bundle: Bundle): Chunk[] {
  return Object.values(bundle).filter((file) => file.type === 'chunk')
}

export function contentOf(file: Asset | Chunk): string | Uint8Array {
  return file.type === 'chunk' ? file.code : file.source
}

export function textOf(source: string | Uint8Array): string {
  return typeof source === 'string' ? source : new TextDecoder('utf-8', { ignoreBOM: true }).decode(source)
}

/** The name that an asset was emitted under, before `assetFileNames` made a path of it. */
export function givenName(asset: Pick<Asset, 'names' | 'name'>): string | undefined {
  return asset.names ? asset.names[0] : asset.name
}
