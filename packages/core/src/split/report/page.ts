import { type Diagnostic, summarize } from '../../diagnostics/diagnostic.ts'
import { formatBytes, formatCount, quantity } from '../../diagnostics/wording.ts'
import { baseNameOf } from '../imports/names.ts'
import { LIMIT_OPTIONS, type Unit } from '../measure/limits.ts'
import type { FileReport, PartReport, SheetReport } from './describe.ts'
import { Html, markup } from './html.ts'
import { type MediaTest, PHONE, type Screen } from './price.ts'
import { REPORT_STYLE } from './style.ts'
import { totalsTable } from './totals.ts'

export const DEFAULT_REPORT_NAME = 'css-splitter-report.html'

const DEVICES: Record<string, Screen> = {
  phone: PHONE,
  desktop: { width: 1920, height: 1080 },
}

const UNITS: Unit[] = ['selectors', 'rules', 'bytes']

function gauge(unit: Unit, { size, part }: FileReport, sheet: SheetReport): Html {
  const format = unit === 'bytes' ? formatBytes : formatCount
  const limit = sheet.limits[unit]
  const state = size[unit] > limit ? ' over' : part?.limit === unit ? ' binding' : ''
  const percent = Math.min(100, (100 * size[unit]) / limit).toFixed(1)
  const noun = unit === 'bytes' ? '' : ` ${unit}`
  return markup`<div class="gauge${state}" data-unit="${unit}"><b>${format(size[unit])}</b> of ${format(limit)}${noun}<span class="track" role="meter" aria-label="${unit}" aria-valuemin="0" aria-valuemax="${limit}" aria-valuenow="${size[unit]}"><span style="width:${percent}%"></span></span></div>`
}

function sourceRange({ from, to }: PartReport): string {
  return from.line === to.line
    ? `source line ${formatCount(from.line)}, columns ${formatCount(from.column)}–${formatCount(to.column)}`
    : `source lines ${formatCount(from.line)}–${formatCount(to.line)}`
}

function cutNote({ reason, limit, to, inside, before }: PartReport): Html | undefined {
  if (reason === 'section' && before !== undefined)
    return markup`<p class="cut">Cut after ${to.line}:${to.column}: a run of <code>@media</code> starts or ends here.</p>`
  const cut = (why: Html | string): Html =>
    markup`<p class="cut">Cut after ${to.line}:${to.column}${
      inside.length > 0 && markup`, inside <code>${inside.join(' › ')}</code>`
    }${before !== undefined && markup`, before <code>${before}</code>`}: ${why}.</p>`
  if (reason === 'weighed') return cut('updates save more than compression loses')
  if (!limit) return undefined
  const option = markup`<code>${LIMIT_OPTIONS[limit]}</code>`
  if (reason === 'oversized') return markup`<p class="cut">Over ${option}: it cannot be cut smaller.</p>`
  return cut(
    reason === 'content'
      ? markup`chosen by content, in the last half of ${option}`
      : markup`going on to the next safe place would pass ${option}`,
  )
}

function fileItem(file: FileReport, sheet: SheetReport, byName: Map<string, FileReport>): Html {
  const { part, imports } = file
  const role =
    imports.length > 0
      ? quantity(imports.length, 'import')
      : 'the whole stylesheet, never loaded with the parts'
  const gauges = UNITS.filter((unit) => sheet.limits[unit] < Infinity).map((unit) => gauge(unit, file, sheet))
  return markup`
<li><div class="file${part && ' part'}"><header><span class="name">${baseNameOf(file.fileName)}${file.media !== undefined && markup` <span class="media">media="${file.media}"</span>`}</span><span class="sizes">${formatBytes(file.size.bytes)} · <span class="facts">${part ? sourceRange(part) : role} · gzip ${formatBytes(file.gzipBytes)}</span> · brotli ${formatBytes(file.brotliBytes)}</span></header>${
    part && markup`${gauges.length > 0 && markup`<div class="gauges">${gauges}</div>`}${cutNote(part)}`
  }</div>${imports.length > 0 && markup`<ol>${imports.map((name) => fileItem(byName.get(name)!, sheet, byName))}</ol>`}</li>`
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

function sheetSection(sheet: SheetReport, matchesMedia: MediaTest): Html {
  const { sourceSize, files, depth, warnings } = sheet
  const parts = files.filter(({ part }) => part).length
  const imported = new Set(files.flatMap(({ imports }) => imports))
  const loading = imported.size > 0 ? `${quantity(depth, 'level')} of imports` : 'each with a link'
  const outcome = depth > 0 ? `${quantity(parts, 'part')}, ${loading}` : 'one file'
  const byName = new Map(files.map((file) => [file.fileName, file]))
  return markup`
<section><h2>${sheet.sourceName}</h2>
<p>${quantity(sourceSize.selectors, 'selector')} · ${quantity(sourceSize.rules, 'rule')} · ${formatBytes(sourceSize.bytes)} → ${outcome}</p>${blockingNote(sheet, matchesMedia)}
<ol class="tree">${files.filter(({ fileName }) => !imported.has(fileName)).map((file) => fileItem(file, sheet, byName))}</ol>${warnings.length > 0 && warningList(warnings)}</section>`
}

/** One self-contained page, with no script, that pictures how sheets were split. */
export function renderReport(sheets: readonly SheetReport[], matchesMedia: MediaTest): string {
  const split = sheets.filter(({ depth }) => depth > 0)
  const warnings = sheets.reduce((sum, sheet) => sum + sheet.warnings.length, 0)
  const hasLimits = sheets.some(({ limits }) => UNITS.some((unit) => limits[unit] < Infinity))
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>css-splitter report</title>
<link rel="icon" href="data:,">
<style>${new Html(REPORT_STYLE)}</style>
</head>
<body>
<h1>css-splitter report</h1>
<p>${quantity(sheets.length, 'stylesheet')}, ${formatCount(split.length)} split · ${quantity(warnings, 'warning')}.${hasLimits && ' A green bar marks the limit that ended a part.'}</p>${totalsTable(split, matchesMedia)}${[
    ...split,
    ...sheets.filter(({ depth }) => depth === 0),
  ].map((sheet) => sheetSection(sheet, matchesMedia))}
</body>
</html>
`.markup
}
