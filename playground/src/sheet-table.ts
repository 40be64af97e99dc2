import { type LoadedSheet, loadedSheets } from './loaded-sheets.ts'

const IE_LIMIT = 4095

const count = (value: number): string => value.toLocaleString('en-US')

function addRow(table: HTMLTableSectionElement, { name, depth, bytes, rules, selectors }: LoadedSheet): void {
  const row = table.insertRow()
  const cell = (textContent: string, className: string): HTMLElement =>
    Object.assign(row.insertCell(), { textContent, className })
  cell(name, depth > 0 ? 'imported name' : 'name').style.paddingLeft = `${0.8 + 1.5 * depth}em`
  cell(bytes === undefined ? '–' : `${(bytes / 1000).toFixed(1)} kB`, 'right aligned single line')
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
  const totals = {
    '#total-sheets': sheets.length,
    '#total-selectors': selectors.reduce((sum, each) => sum + each, 0),
    '#most-selectors': Math.max(0, ...selectors),
  }
  for (const [id, value] of Object.entries(totals)) document.querySelector(id)!.textContent = count(value)
}
