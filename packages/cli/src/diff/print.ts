import { basename } from 'node:path'
import type { History, Update } from '@css-splitter/site/diff'
import type { Terminal } from '../output/terminal.ts'
import { styled, type StyledText } from '../output/text.ts'
import { printAdvice } from './advice.ts'
import { billIn, firstOf } from './figures.ts'
import { printChangedFiles, printSiteTotals } from './files.ts'
import { firstVisitLine, openingLines, showsPlugin } from './verdict.ts'

const HEADINGS = { page: 'Page', js: 'Scripts', css: 'CSS', total: 'Measured total' }

function remarkOn({ isSwitch, changesCss }: Update, isLeftOut: boolean): string {
  if (isSwitch) return `only one build is split${isLeftOut ? ': not in the mean' : ''}`
  return changesCss ? '' : 'no CSS changed'
}

function printUpdates(terminal: Terminal, history: History, folders: string[]): void {
  const { updates, mean, setup } = history
  const kinds = (['page', 'js', 'css', 'total'] as const).filter((kind) => kind !== 'page' || setup.hasPages)
  const names = folders.map((folder) => basename(folder))
  const labels = new Set(names).size === names.length ? names : folders
  const hasEstimate = showsPlugin(history)
  const cellsOf = ({ measured, withoutPlugin }: History['mean'], isSwitch = false): string[] => [
    ...kinds.map((kind) => billIn(measured, kind)),
    ...(hasEstimate ? [isSwitch ? 'not estimated' : billIn(withoutPlugin)] : []),
  ]
  const head = [
    'Update',
    ...kinds.map((kind) => HEADINGS[kind]),
    ...(hasEstimate ? ['Estimate without the plugin'] : []),
  ]
  const hasOthers = updates.some(({ isSwitch }) => !isSwitch)
  const rows: StyledText[][] = [
    head.map((text) => styled('bold', text)),
    ...updates.map((update, index) => [
      `${labels[index]} -> ${labels[index + 1]}`,
      ...cellsOf(update, update.isSwitch),
      styled('dim', remarkOn(update, hasOthers)),
    ]),
  ]
  if (updates.length > 1)
    rows.push(['Mean', ...cellsOf(mean, !hasOthers)].map((text) => styled('bold', text)))
  terminal.table(rows, [...head.keys()].slice(1))
}

function notesOn({ unread, setup }: History): string[] {
  return [
    setup.hasPages
      ? 'Figures are for a visit to one page; with several pages, their mean.'
      : "Figures are for a page that links every input in the manifest. The page's own bytes are not counted.",
    'Sizes are brotli, at quality 5. Images and fonts are not counted.',
    ...(unread.length > 0 ? [`Not in the folders, and not counted: ${firstOf(unread)}.`] : []),
  ]
}

export function printHistory(
  terminal: Terminal,
  history: History,
  folders: string[],
  isVerbose: boolean,
): void {
  const { stale, firstVisit, mean } = history
  for (const line of openingLines(history)) terminal.print(line)
  if ([firstVisit, mean].some(({ measured }) => measured.all.total !== measured.atOnce.total))
    terminal.print('  A range goes from a visitor who opens no lazy route to one who opens all.')
  if (stale.length > 0) {
    const message = `A cache may keep the old ${firstOf(stale)}: the bytes changed, and the hashed name did not. Find the step that edits files after they are named.`
    terminal.print(styled('red', message))
  }
  printAdvice(terminal, history)
  terminal.print()
  printUpdates(terminal, history, folders)
  terminal.print(firstVisitLine(history))
  terminal.print()
  if (isVerbose) {
    printSiteTotals(terminal, history)
    terminal.print()
  }
  printChangedFiles(terminal, history, isVerbose)
  for (const note of notesOn(history)) terminal.print(styled('dim', note))
}
