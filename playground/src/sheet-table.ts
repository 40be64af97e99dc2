import { type LoadedSheet, loadedSheets } from './loaded-sheets.ts'

const IE_LIMIT = 4095

const count = (value: number): string => value.toLocaleString('en-US')

const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0)

const element = (tag: string, textContent: string, className: string): HTMLElement =>
  Object.assign(document.createElement(tag), { textContent, className })

function blockingLabel(blockedRendering: boolean | undefined): HTMLElement | string {
  if (blockedRendering === undefined) return '–'
  return blockedRendering
    ? element('span', 'Blocked', 'ui small orange label')
    : element('span', 'Did not block', 'ui small basic label')
}

function addRow(table: HTMLTableSectionElement, sheet: LoadedSheet): void {
  const { name, depth, media, blockedRendering, bytes, rules, selectors } = sheet
  const row = table.insertRow()
  const cell = (textContent: string, className: string): HTMLElement =>
    row.appendChild(element('td', textContent, className))
  const nameCell = cell(name, depth > 0 ? 'imported name' : 'name')
  nameCell.style.paddingLeft = `${0.8 + 1.5 * depth}em`
  if (media) nameCell.append(element('div', media, 'query'))
  cell('', 'single line').append(blockingLabel(blockedRendering))
  cell(bytes === undefined ? '–' : kilobytes(bytes), 'right aligned single line')
  cell(count(rules), 'right aligned')
  const meter = Object.assign(document.createElement('meter'), { max: IE_LIMIT, value: selectors })
  cell(count(selectors), selectors > IE_LIMIT ? 'negative usage' : 'usage').prepend(meter)
}

export function showSheets(): void {
  const sheets = loadedSheets()
  const table = document.querySelector<HTMLTableSectionElement>('#sheets')!
  table.replaceChildren()
  for (const sheet of sheets) addRow(table, sheet)

  const selectors = sheets.map((sheet) => sheet.selectors)
  const isBlockingKnown = sheets.some((sheet) => sheet.blockedRendering !== undefined)
  const totals = {
    '#total-sheets': count(sheets.length),
    '#blocking-sheets': isBlockingKnown
      ? count(sheets.filter((sheet) => sheet.blockedRendering).length)
      : '–',
    '#total-selectors': count(sum(selectors)),
    '#most-selectors': count(Math.max(0, ...selectors)),
  }
  for (const [id, value] of Object.entries(totals)) document.querySelector(id)!.textContent = value
}
