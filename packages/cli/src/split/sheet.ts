import { basename, dirname, extname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { matchesMedia } from '@css-splitter/cascade/media'
import type { Diagnostic, Size } from '@css-splitter/core'
import { unplacedError } from '@css-splitter/core/diagnostics'
import { DEFAULTS, type Settings } from '@css-splitter/core/options'
import {
  cacheQuery,
  describePrice,
  fetchedFiles,
  hasPrice,
  linkMediaOf,
  priceOf,
  type SheetReport,
  splitSheet,
  stemOf,
  warningsOfPrice,
  whyNoCutPays,
} from '@css-splitter/core/splitting'
import { diagnosticsOf } from '../failure.ts'
import { assertIsCss } from '../files/not-css.ts'
import { stampOf } from '../files/paths.ts'
import { readInput } from '../files/read.ts'
import type { SourceFile } from '../files/sources.ts'
import { relativeUrl } from '../files/urls.ts'
import type { SplitRequest } from './request.ts'
import { readOwnMap, relocateMap } from './source-maps.ts'

export interface GeneratedFile {
  path: string
  text: string
  kind: 'part' | 'imports' | 'map' | 'report'
  size?: Size
  /** The query that all of a part's rules stand under. */
  media?: string
}

/** What a page needs to link one part. */
export interface PartLink {
  /** Relative to the output folder. */
  href: string
  media?: string
}

/** A source, split in memory. */
export interface SplitSheet {
  source: SourceFile
  /** The files that it was made from, each with its stamp from before it was read. */
  inputs: Map<string, string>
  entryPath: string
  /** The entry first, and each file before those that it needs. Empty if there are errors. */
  outputs: GeneratedFile[]
  /** In load order. */
  links: PartLink[]
  depth: number
  /** What the split costs and saves, or why it would not pay. */
  remark?: string | undefined
  report?: SheetReport
  warnings: readonly Diagnostic[]
  errors: readonly Diagnostic[]
}

function cutSheet(
  { source, inputs, entryPath }: SplitSheet,
  request: SplitRequest,
  settings: Settings,
): Partial<SplitSheet> {
  if (basename(source.path).includes('\\')) {
    const message = 'Its name has a backslash, which browsers and Windows read as a folder. Rename it.'
    throw unplacedError('invalid-name', message, source.shown)
  }
  const css = readInput(source.path, source.shown)
  assertIsCss(css, source.shown)
  const own = settings.sourceMap ? readOwnMap({ source, inputs }, css, settings, request.cwd) : undefined
  const origin = { sourcePath: source.path, chainedFrom: own?.path }

  const result = splitSheet(
    css,
    { ...settings, sourceMap: own?.json ?? settings.sourceMap },
    { entryName: basename(entryPath), linkMaps: true },
  )
  const pathOf = (fileName: string): string => join(dirname(entryPath), fileName)
  const page = pathToFileURL(join(request.outDir, 'index.html'))
  const hrefOf = (path: string): string => relativeUrl(page, pathToFileURL(path)) + cacheQuery(settings)
  const outputs = result.files.flatMap(({ fileName, code, imports, size, media, map }): GeneratedFile[] => {
    const path = pathOf(fileName)
    const kind = imports.length > 0 ? 'imports' : 'part'
    const file: GeneratedFile = { path, text: code, kind, size, media }
    if (!map) return [file]
    return [file, { path: `${path}.map`, text: relocateMap(map, path, origin), kind: 'map' }]
  })
  const delivered = { unsplit: result.unsplitText, files: fetchedFiles(result) }
  const price =
    result.depth > 0 && hasPrice(settings) ? priceOf(delivered, 'brotli', matchesMedia) : undefined
  return {
    outputs,
    remark: price ? describePrice(price, settings) : whyNoCutPays(result, settings),
    links: result.parts.map((part) => ({ href: hrefOf(pathOf(part.fileName)), media: linkMediaOf(part) })),
    depth: result.depth,
    report: request.reportPath ? result.describe() : undefined,
    warnings: [
      ...(own?.warnings ?? []),
      ...result.warnings,
      ...(price ? warningsOfPrice(() => price, settings) : []),
    ],
  }
}

/** The entry's path in the output folder. By default `UP.CSS` keeps its name, which pages already link. */
function entryNameOf({ name }: SourceFile, { outputFileNamePattern }: Settings): string {
  if (outputFileNamePattern === DEFAULTS.outputFileNamePattern && extname(name).toLowerCase() === '.css')
    return name
  const steps = outputFileNamePattern.split(/[/\\]/)
  return join(dirname(name), ...steps.map((step) => step.replaceAll('{fileName}', () => stemOf(name))))
}

/** Reads and splits a source, and writes nothing. `settings` are the request's, with this run's cache token. */
export function splitSource(source: SourceFile, request: SplitRequest, settings: Settings): SplitSheet {
  const sheet: SplitSheet = {
    source,
    inputs: new Map([[source.path, stampOf(source.path)]]),
    // Named here and not by core, as a sheet that fails must still know its earlier output.
    entryPath: join(request.outDir, entryNameOf(source, settings)),
    outputs: [],
    links: [],
    depth: 0,
    warnings: [],
    errors: [],
  }
  try {
    return { ...sheet, ...cutSheet(sheet, request, { ...settings, fileName: source.shown }) }
  } catch (error) {
    return { ...sheet, errors: diagnosticsOf(error) }
  }
}
