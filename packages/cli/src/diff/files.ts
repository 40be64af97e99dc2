// The last update, file by file.

import { formatBytes, formatCount } from '@css-splitter/core/diagnostics'
import type { History, Weight } from '@css-splitter/site/diff'
import type { Terminal } from '../output/terminal.ts'
import { styled } from '../output/text.ts'

const MOST_FILES = 10
const SCOPES = { atOnce: 'Loaded at once', all: 'With lazy files' }
const KINDS = { css: 'CSS', js: 'JavaScript', total: 'Total' }
const CHANGES = {
  new: '',
  edited: 'same name',
  renamed: 'renamed, same bytes',
  stale: 'same hashed name, other bytes',
}

const sizes = (weight: Weight): string[] => [formatBytes(weight.brotli), formatBytes(weight.gzip)]

/** Each file counts once here, as if a visitor opened every page. */
export function printSiteTotals(terminal: Terminal, history: History): void {
  const rows = (['atOnce', 'all'] as const).flatMap((scope) =>
    (['css', 'js', 'total'] as const).map((kind) => [
      kind === 'css' ? SCOPES[scope] : '',
      KINDS[kind],
      ...(['old', 'new', 'returning'] as const).flatMap((visit) => sizes(history[scope][visit][kind])),
    ]),
  )
  const heads = [
    ['All pages together', '', 'First, old', '', 'First, new', '', 'Returning', ''],
    ['', '', 'brotli', 'gzip', 'brotli', 'gzip', 'brotli', 'gzip'],
  ]
  terminal.table(
    [...heads.map((head) => head.map((text) => styled('bold', text))), ...rows],
    [2, 3, 4, 5, 6, 7],
  )
}

export function printChangedFiles(
  terminal: Terminal,
  { changed, updates }: History,
  isVerbose: boolean,
): void {
  const shown = changed.filter(({ change }, index) => isVerbose || index < MOST_FILES || change === 'stale')
  const where = updates.length > 1 ? ' in the last update' : ''
  if (shown.length === 0) return terminal.print(`No stylesheet or script changed${where}.`)
  const head = [`Largest changed files${where}`, 'brotli', 'gzip'].map((text) => styled('bold', text))
  terminal.table(
    [head, ...shown.map((file) => [file.fileName, ...sizes(file), CHANGES[file.change]])],
    [1, 2],
  )
  if (changed.length > shown.length)
    terminal.print(
      styled('dim', `…and ${formatCount(changed.length - shown.length)} more. Add --verbose to list all.`),
    )
}
