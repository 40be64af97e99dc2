import { existsSync } from 'node:fs'
import { posix } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { Diagnostic, SourceMap } from '@css-splitter/core'
import { excerpt, unplaced } from '@css-splitter/core/diagnostics'
import type { Settings } from '@css-splitter/core/options'
import { inlineMap, mapUrlOf } from '@css-splitter/core/splitting'
import { openSource } from '@css-splitter/core/syntax'
import type { SourceFile } from '../files/sources.ts'

/** Where a source's own map is. */
export interface OwnMap {
  /** The JSON of a map in a `data:` address. */
  inline?: string
  /** The file that the source names, or else the one named after it. It may not exist. */
  path?: string
  warnings: Diagnostic[]
}

function localPath(url: string, sourcePath: string): string | undefined {
  try {
    return url.startsWith('/') ? undefined : fileURLToPath(new URL(url, pathToFileURL(sourcePath)))
  } catch {
    return undefined
  }
}

export function findOwnMap(source: SourceFile, css: Uint8Array, settings: Settings): OwnMap {
  const url = mapUrlOf(openSource(css, settings).tree)
  const inline = inlineMap(url)
  if (inline) return { inline, warnings: [] }
  const path = (url && localPath(url, source.path)) || `${source.path}.map`
  if (!url || existsSync(path)) return { path, warnings: [] }
  const message = `Its source map "${excerpt(url)}" is not a file here, so the new maps lead to this sheet itself. Put the map beside it, or remove its sourceMappingURL comment.`
  return { path, warnings: [unplaced('missing-source-map', message, source.shown)] }
}

function relativeUrl(from: URL, to: URL): string {
  const path = posix.relative(posix.dirname(from.pathname), to.pathname)
  return (/^[^/]*:/.test(path) ? `./${path}` : path) + to.search + to.hash
}

/**
 * A map as JSON to write at `path`, with sources that resolve from there.
 * `chainedFrom` is the file that held the source's own map, from which that map's addresses resolve.
 */
export function relocateMap(
  map: SourceMap,
  path: string,
  origin: { sourcePath: string; chainedFrom: string | undefined },
): string {
  const { sourcePath, chainedFrom } = origin
  const here = pathToFileURL(path)
  const base = pathToFileURL(chainedFrom ?? sourcePath)
  const relocate = (source: string | null): string | null => {
    if (!chainedFrom) return relativeUrl(here, base)
    // An address such as `webpack://…` or `/src/a.scss` means the same from any folder.
    const url = source && !source.startsWith('/') && URL.parse(source, base.href)
    return url && url.protocol === 'file:' ? relativeUrl(here, url) : source
  }
  return JSON.stringify({ ...map, sources: map.sources.map(relocate) })
}
