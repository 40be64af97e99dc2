import { type Diagnostic, summarize } from '../../diagnostics/diagnostic.ts'
import { formatBytes, formatCount, quantity } from '../../diagnostics/wording.ts'
import { baseNameOf } from '../imports/names.ts'
import type { Unit } from '../measure/limits.ts'
import { cutNote, sharedReasonNotes, type SharedReasons, sharedReasonsOf } from './cuts.ts'
import type { FileReport, PartReport, SheetReport } from './describe.ts'
import { Html, markup } from './html.ts'
import { type MediaTest, PHONE, type Screen } from './price.ts'
import { REPORT_STYLE } from './style.ts'
import { totalsTable } from './totals.ts'

export const DEFAULT_REPORT_NAME = 'css-splitter-report.html'

const TITLE = '<title>css-splitter report</title>'

/** A report lies among a site's pages, under any name, and is not one of them. */
export function isReport(html: string | Uint8Array | undefined): boolean {
  return typeof html === 'string' && html.startsWith('<!doctype html>') && html.slice(0, 300).includes(TITLE)
}

const DEVICES: Record<string, Screen> = {
  phone: PHONE,
  desktop: { width: 1920, height: 1080 },
}

/** An unsplit stylesheet under this size gets no card of its own. */
const SMALL_BYTES = 30_000

const UNITS: Unit[] = ['selectors', 'rules', 'bytes']

function gauge(unit: Unit, { size, part }: FileReport, sheet: SheetReport): Html {
  const format = unit === 'bytes' ? formatBytes : formatCount
  const limit = sheet.limits[unit]
  const state = size[unit] > limit ? ' over' : part?.limit === unit ? ' binding' : ''
  const percent = Math.min(100, (100 * size[unit]) / limit).toFixed(1)
  const noun = unit === 'bytes' ? '' : ` ${unit}`
  return markup`<div class="gauge${state}" data-unit="${unit}"><b>${format(size[unit])}</b> of ${format(limit)}${noun}<span class="track" role="meter" aria-label="${unit}" aria-valuemin="0" aria-valuemax="${limit}" aria-valuenow="${size[unit]}"><span style="width:${percent}%"></span></span></div>`
}

/** A place in minified text tells nobody anything, so a part is known by its selectors. */
function contentsOf({ selectors: [first, last], lines: [from, to] }: PartReport): Html {
  const rules = first === undefined ? 'No style rules' : markup`<code>${first}</code>`
  const lines = from < to && ` · source lines ${formatCount(from)}–${formatCount(to)}`
  return markup`<p class="contents">${rules}${last !== undefined && markup` to <code>${last}</code>`}${lines}</p>`
}

interface TreeContext {
  byName: Map<string, FileReport>
  shared: SharedReasons
}

function fileItem(file: FileReport, sheet: SheetReport, context: TreeContext): Html {
  const { part, imports } = file
  const role =
    imports.length > 0
      ? quantity(imports.length, 'import')
      : 'the whole stylesheet, never loaded with the parts'
  const gauges = UNITS.filter((unit) => sheet.limits[unit] < Infinity).map((unit) => gauge(unit, file, sheet))
  return markup`
<li><div class="file${part && ' part'}"><header><span class="name">${baseNameOf(file.fileName)}${file.media !== undefined && markup` <span class="media">media="${file.media}"</span>`}</span><span class="sizes">${formatBytes(file.size.bytes)} · <span class="facts">${!part && `${role} · `}gzip ${formatBytes(file.gzipBytes)}</span> · brotli ${formatBytes(file.brotliBytes)}</span></header>${
    part &&
    markup`${contentsOf(part)}${gauges.length > 0 && markup`<div class="gauges">${gauges}</div>`}${cutNote(part, context.shared)}`
  }</div>${imports.length > 0 && markup`<ol>${imports.map((name) => fileItem(context.byName.get(name)!, sheet, context))}</ol>`}</li>`
}

function warningList(warnings: readonly Diagnostic[]): Html {
  return markup`<h3>${quantity(warnings.length, 'warning')}</h3><ul class="warnings">${warnings.map(
    (warning) =>
      markup`<li>${summarize(warning)}${warning.frame && markup`<pre>${warning.frame}</pre>`}</li>`,
  )}</ul>`
}

/** What each device must load before it paints, when the parts are linked with their `media`. */
function blockingNote({ files }: SheetReport, matchesMedia: MediaTest): Html | undefined {
  const parts = files.filter(({ part }) => part)
  if (parts.every(({ media }) => media === undefined)) return undefined
  const figures = Object.entries(DEVICES).map(([device, screen]) => {
    const blocking = parts.filter(({ media }) => media === undefined || matchesMedia(media, screen))
    const bytes = blocking.reduce((sum, { size }) => sum + size.bytes, 0)
    const gzipBytes = blocking.reduce((sum, part) => sum + part.gzipBytes, 0)
    const brotliBytes = blocking.reduce((sum, part) => sum + part.brotliBytes, 0)
    return markup`<li data-device="${device}"><b>${formatBytes(bytes)}</b> (gzip ${formatBytes(gzipBytes)}, brotli ${formatBytes(brotliBytes)}) block a ${device}, ${screen.width} px wide</li>`
  })
  return markup`<p>When each part is linked with its <code>media</code>:</p><ul class="blocking">${figures}</ul>`
}

function sheetSection(sheet: SheetReport, shared: SharedReasons, matchesMedia: MediaTest): Html {
  const { sourceSize, files, depth, warnings } = sheet
  const parts = files.filter(({ part }) => part).length
  const imported = new Set(files.flatMap(({ imports }) => imports))
  const loading = imported.size > 0 ? `${quantity(depth, 'level')} of imports` : 'each with a link'
  const outcome = depth > 0 ? `${quantity(parts, 'part')}, ${loading}` : 'one file'
  const byName = new Map(files.map((file) => [file.fileName, file]))
  return markup`
<section><h2>${sheet.sourceName}</h2>
<p>${quantity(sourceSize.selectors, 'selector')} · ${quantity(sourceSize.rules, 'rule')} · ${formatBytes(sourceSize.bytes)} → ${outcome}</p>${blockingNote(sheet, matchesMedia)}
<ol class="tree">${files.filter(({ fileName }) => !imported.has(fileName)).map((file) => fileItem(file, sheet, { byName, shared }))}</ol>${warnings.length > 0 && warningList(warnings)}</section>`
}

function isMinor({ depth, sourceSize, warnings, limits }: SheetReport): boolean {
  const isWithinLimits = UNITS.every((unit) => sourceSize[unit] <= limits[unit])
  return depth === 0 && sourceSize.bytes < SMALL_BYTES && warnings.length === 0 && isWithinLimits
}

function minorSheetsRow(sheets: SheetReport[]): Html {
  const bytes = sheets.reduce((sum, { sourceSize }) => sum + sourceSize.bytes, 0)
  return markup`
<section><details><summary>${quantity(sheets.length, 'small stylesheet')}, not split · ${formatBytes(bytes)}</summary><ul>${sheets.map(
    ({ sourceName, sourceSize }) =>
      markup`<li><span class="name">${sourceName}</span> <span class="sizes">${formatBytes(sourceSize.bytes)}</span></li>`,
  )}</ul></details></section>`
}

/** One self-contained page, with no script, that pictures how sheets were split. */
export function renderReport(sheets: readonly SheetReport[], matchesMedia: MediaTest): string {
  const split = sheets.filter(({ depth }) => depth > 0)
  const unsplit = sheets.filter((sheet) => sheet.depth === 0 && !isMinor(sheet))
  const minor = sheets.filter(isMinor)
  const shared = sharedReasonsOf(split)
  const warnings = sheets.reduce((sum, sheet) => sum + sheet.warnings.length, 0)
  const hasLimits = sheets.some(({ limits }) => UNITS.some((unit) => limits[unit] < Infinity))
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
${new Html(TITLE)}
<link rel="icon" href="data:,">
<style>${new Html(REPORT_STYLE)}</style>
</head>
<body>
<h1>css-splitter report</h1>
<p>${quantity(sheets.length, 'stylesheet')}, ${formatCount(split.length)} split · ${quantity(warnings, 'warning')}.${hasLimits && ' A green bar marks the limit that ended a part.'}</p>${sharedReasonNotes(shared)}${totalsTable(split, matchesMedia)}${[...split, ...unsplit].map((sheet) => sheetSection(sheet, shared, matchesMedia))}${minor.length > 0 && minorSheetsRow(minor)}
</body>
</html>
`.markup
}
