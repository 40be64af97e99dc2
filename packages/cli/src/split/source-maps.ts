import { existsSync } from 'node:fs'
import { isAbsolute } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Diagnostic, SourceMap } from '@css-splitter/core'
import { excerpt, unplaced } from '@css-splitter/core/diagnostics'
import type { Settings } from '@css-splitter/core/options'
import { findOwnMap } from '@css-splitter/core/splitting'
import { shownPath, stampOf } from '../files/paths.ts'
import { decodeText, readInput } from '../files/read.ts'
import type { SourceFile } from '../files/sources.ts'
import { localPath, relativeUrl } from '../files/urls.ts'

/** The map that a source came with. */
interface SourceMapInput {
  json?: string
  /** The file that held it: a map, or the source itself for a `data:` map. */
  path?: string
  warnings: Diagnostic[]
}

/** Adds each file that it looks for to `inputs`, so that `--watch` sees it change or appear. */
export function readOwnMap(
  { source, inputs }: { source: SourceFile; inputs: Map<string, string> },
  css: Uint8Array,
  settings: Settings,
  cwd: string,
): SourceMapInput {
  const { json, url, linkedUrl } = findOwnMap(css, settings, (candidate) => {
    const path = localPath(candidate, source.path)
    if (!path) return undefined
    inputs.set(path, stampOf(path))
    return existsSync(path) ? decodeText(readInput(path, shownPath(cwd, path))) : undefined
  })
  if (json) return { json, path: url ? localPath(url, source.path) : source.path, warnings: [] }
  if (!linkedUrl) return { warnings: [] }
  const message = `Its source map "${excerpt(linkedUrl)}" is not a file here, so the new maps lead to this stylesheet itself. Put the map beside it, or remove its sourceMappingURL comment.`
  return { warnings: [unplaced('missing-source-map', message, source.shown)] }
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
    if (!source || source.startsWith('/')) return source
    // As a URL, Windows' `C:\a.scss` would have the scheme `c`.
    const url = isAbsolute(source) ? pathToFileURL(source) : URL.parse(source, base.href)
    return url?.protocol === 'file:' ? relativeUrl(here, url) : source
  }
  return JSON.stringify({ ...map, sources: map.sources.map(relocate) })
}
