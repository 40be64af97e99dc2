import { Buffer } from 'node:buffer'
import { type Diagnostic, unplaced } from '../diagnostics/diagnostic.ts'
import { unplacedError } from '../diagnostics/error.ts'
import { formatCount, quantity } from '../diagnostics/wording.ts'
import { resolveOptions } from './resolve-options.ts'
import type { Settings, SourceMap, SplitOptions } from '../options/types.ts'
import { readPrologue } from '../read/prologue.ts'
import { diagnose, reviewSource, type Source } from '../read/read.ts'
import { cut } from './cut/cut.ts'
import { Namer, type Naming } from './imports/names.ts'
import { leastDepth } from './imports/tree.ts'
import { IE_SAFE_DEPTH } from './measure/ie-limits.ts'
import { exceeded, limitsOf } from './measure/limits.ts'
import { nodePassing, type Size, sizeOf } from './measure/size.ts'
import { renderFiles } from './render/files.ts'
import { noMediaRun } from './render/media.ts'
import type { SplitResult } from './render/output.ts'
import { renderBodies } from './render/parts.ts'
import { makeMapper, mapLink } from './render/source-map.ts'
import { describeSheet, type SheetReport, type WrittenSheet } from './report/describe.ts'
import { compress } from './rewrite/compress.ts'
import {
  declareUtf8,
  importEncodingFaults,
  isRelabelled,
  markFor,
  openForWriting,
} from './rewrite/encoding.ts'
import { closeOpenEnd, dropMapComments } from './rewrite/repairs.ts'

/** What the plugin and the CLI decide, and users of the API do not. */
interface FileOptions extends Naming {
  /** With `sourceMap`, ends each part with a comment that names `<part>.map`. It counts toward `maxBytes`. */
  linkMaps?: boolean
  /** Maps the CSS to the text that it was edited from, which is what the `sourceMap` option describes. */
  editMap?: SourceMap
  /** The query, with its `?`, that the import of a generated file gets before any cache token. */
  queryOf?: (fileName: string) => string
}

export interface SheetResult extends SplitResult {
  /** Whether the source is within limits and needs no change, but for a link to a new map. */
  untouched: boolean
  sourceSize: Size
  /** The text that was cut. */
  unsplitText: string
  /** The facts for `renderReport`, of these files if the caller has renamed or replaced some. */
  describe(written?: WrittenSheet): SheetReport
}

function checkRulesLimit({ tree, locator }: Source, { rulesLimit }: Settings): void {
  const passing = rulesLimit < Infinity && nodePassing(tree, 'rules', rulesLimit)
  if (!passing) return
  const message = `The stylesheet has ${quantity(sizeOf(tree).rules, 'rule')}, and passes rulesLimit (${formatCount(rulesLimit)}) here. Remove rules, or raise rulesLimit.`
  throw locator.error({ code: 'rules-limit', message, offset: passing.node.start })
}

function checkDepth(parts: number, source: Source, settings: Settings): Diagnostic[] {
  const { maxImports, importsDepthLimit, fileName } = settings
  const depth = leastDepth(parts, maxImports)
  const need = `${quantity(parts, 'part')} at ${formatCount(maxImports)} imports a file need ${quantity(depth, 'level')} of imports`
  const remedy = 'Raise maxImports or the limits of a part'
  if (depth > importsDepthLimit) {
    const message = `${need}, over importsDepthLimit (${importsDepthLimit}). ${remedy}, or raise importsDepthLimit.`
    throw unplacedError('imports-depth-limit', message, fileName)
  }
  const ownLevel = depth === IE_SAFE_DEPTH && readPrologue(source.tree).imports.length > 0
  if (depth <= IE_SAFE_DEPTH && !ownLevel) return []
  const message = `${need}${ownLevel ? ", and the stylesheet's own @import adds one" : ''}, but IE may follow only ${IE_SAFE_DEPTH}. ${remedy}.`
  return [unplaced('deep-imports', message, fileName)]
}

/** `split`, for settings that are already checked. The warnings leave out those about options. */
export function splitSheet(
  css: string | Uint8Array,
  settings: Settings,
  fileOptions: FileOptions = {},
): SheetResult {
  const source = openForWriting(css, settings)
  checkRulesLimit(source, settings)
  const namer = new Namer(settings, fileOptions)
  const linkMaps = Boolean(fileOptions.linkMaps && settings.sourceMap)
  const mark = markFor(source)
  const limits = limitsOf(settings)
  limits.bytes -= Buffer.byteLength(mark)

  let draft = declareUtf8(source)
  if (settings.compress) draft = compress(draft, settings.compressLineBreak)
  const isRewritten = draft.tree.text !== source.text || isRelabelled(source)
  if (linkMaps) {
    // No sheet has more files than twice its characters.
    const names = [namer.entryName, namer.longestPartName(String(2 * source.text.length).length)]
    limits.bytes -= Math.max(...names.map((name) => mapLink(name).length))
    draft = dropMapComments(closeOpenEnd(draft))
  }

  const reviewed = reviewSource(source, settings)
  const cutting = cut(draft, reviewed, settings, limits)
  const bodies = renderBodies(cutting, limits.bytes)
  const depthWarnings = checkDepth(bodies.length, source, settings)
  const firstPartLacksOpening = cutting.slices.length > 0 && cutting.slices[0]!.opening.start > 0
  const { files, parts } = renderFiles(bodies, {
    tree: cutting.draft.tree,
    settings,
    namer,
    linkMaps,
    mark,
    queryOf: fileOptions.queryOf,
    mapOf: settings.sourceMap ? makeMapper(source, cutting.draft, settings, fileOptions.editMap) : undefined,
    keepsEntry: firstPartLacksOpening,
  })
  const findings = [...reviewed.findings, ...importEncodingFaults(source), ...cutting.findings]
  const result: SplitResult = {
    files,
    parts,
    depth: files.length > 1 ? Math.max(1, leastDepth(parts.length, settings.maxImports)) : 0,
    warnings: [...diagnose(findings, source.locator), ...depthWarnings],
  }
  const isListCut = cutting.findings.some(({ code }) => code === 'selector-list-cut')
  const isOver = exceeded(sizeOf(source.tree), limitsOf(settings)) !== undefined
  const hasMediaParts = parts.some(({ media }) => media !== undefined)
  return {
    ...result,
    untouched: !isRewritten && !isListCut && !isOver && !hasMediaParts && parts.length < 2,
    sourceSize: sizeOf(source.tree),
    unsplitText: cutting.draft.tree.text,
    describe: (written = result) => describeSheet({ ...result, ...written }, cutting, source, settings),
  }
}

/**
 * Cuts a stylesheet into ordered parts that are within the limits, and an entry that imports them.
 * By default, one that is within the limits comes back as one file, unchanged.
 *
 * @example
 * const { files } = split(readFileSync('app.css'), { fileName: 'out/app.css', maxSelectors: 4000 })
 * for (const { fileName, code } of files) writeFileSync(fileName, code) // out/app.css, out/app-1.css, …
 *
 * @throws {CssSplitterError} for a bad option, input that cannot be read, or a limit that cannot be kept.
 */
export function split(css: string | Uint8Array, options?: SplitOptions & { fileName?: string }): SplitResult {
  const { settings, warnings } = resolveOptions(options)
  const { files, parts, depth, warnings: found } = splitSheet(css, settings)
  const ofOptions = warnings.map((warning) => ({ ...warning, fileName: settings.fileName }))
  const { preset, media, fileName } = settings
  if (preset === 'paint' && media < Infinity && !parts.some((part) => part.media)) {
    ofOptions.push(noMediaRun(media, 'no part gets a media query', fileName))
  }
  return { files, parts, depth, warnings: [...ofOptions, ...found] }
}
