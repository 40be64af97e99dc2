import { formatBytes, formatCount, quantity } from '@css-splitter/core/diagnostics'
import type { Comparison, Weight } from '@css-splitter/site/diff'
import type { Terminal } from '../output/terminal.ts'
import { styled, type StyledText } from '../output/text.ts'

const MOST_FILES = 10
const SCOPES = { atOnce: 'Loaded at once', all: 'With lazy files' }
const KINDS = { css: 'CSS', js: 'JavaScript', total: 'Total' }
const CHANGES = {
  new: '',
  edited: 'same name',
  renamed: 'renamed, same bytes',
  stale: 'same hashed name, other bytes',
}

const size = ({ brotli }: Weight): string => formatBytes(brotli)
const sizes = (weight: Weight): string[] => [size(weight), formatBytes(weight.gzip)]

/** The answer to "should I keep the plugin?", and the two figures that it rests on. */
function verdictOf({ split, all }: Comparison): StyledText[] {
  if (!split)
    return ["The new build's pages load no split stylesheet, so splitting neither saves nor costs anything."]
  const { firstVisit, update, isEstimate, withMedia } = split
  const cost = firstVisit.split.brotli - firstVisit.unsplit.brotli
  const saving = update.unsplit.brotli - update.split.brotli
  const edit = isEstimate ? 'a one-rule edit' : 'this update'
  const price = `${cost < 0 ? 'saves' : 'costs'} a first visit ${formatBytes(Math.abs(cost))}`
  // Scripts are often most of an update, and then a saving on CSS matters less.
  const share = ` of ${formatBytes(all.returning.total.brotli + saving)}`
  const gain = `it saves a returning visitor ${isEstimate ? 'about ' : ''}${formatBytes(saving)}${isEstimate ? '' : share} on ${edit}, and ${price}.`
  const verdict =
    saving <= 0
      ? styled(
          'red',
          `The split does not pay on ${edit}: it saves a returning visitor nothing, and ${price}.`,
        )
      : saving > cost
        ? styled('green', `Keep the split, if visitors return: ${gain}`)
        : styled('yellow', `Keep the split only if most visitors return: ${gain}`)
  return [
    verdict,
    `  Split CSS after ${edit}: ${size(update.split)}, against ${size(update.unsplit)} unsplit. On a first visit: ${size(firstVisit.split)}, against ${size(firstVisit.unsplit)}.`,
    saving > 0 &&
      cost > 0 &&
      `  It breaks even at ${quantity(Math.ceil((100 * cost) / saving), 'such return')} for every 100 first visits.`,
    isEstimate &&
      '  That is an estimate. To measure it, compare two split builds with a change of style between them.',
    withMedia.bytes > 0 &&
      `  It can also speed up the first paint: ${size(withMedia)} blocks only devices that match its media query.`,
  ].filter((line) => line !== false)
}

function printTable(terminal: Terminal, comparison: Comparison): void {
  const rows = (['atOnce', 'all'] as const).flatMap((scope) =>
    (['css', 'js', 'total'] as const).map((kind) => [
      kind === 'css' ? SCOPES[scope] : '',
      KINDS[kind],
      ...(['old', 'new', 'returning'] as const).flatMap((visit) => sizes(comparison[scope][visit][kind])),
    ]),
  )
  const heads = [
    ['', '', 'First, old', '', 'First, new', '', 'Returning', ''],
    ['', '', 'brotli', 'gzip', 'brotli', 'gzip', 'brotli', 'gzip'],
  ]
  terminal.table(
    [...heads.map((head) => head.map((text) => styled('bold', text))), ...rows],
    [2, 3, 4, 5, 6, 7],
  )
}

export function printComparison(terminal: Terminal, comparison: Comparison, isVerbose: boolean): void {
  const { atOnce, changed, unread } = comparison
  const filesThatAre = (kind: string): Comparison['changed'] =>
    changed.filter(({ change }) => change === kind)
  const [stale, renamed] = [filesThatAre('stale'), filesThatAre('renamed')]
  for (const line of verdictOf(comparison)) terminal.print(line)
  const { css, js, total } = atOnce.returning
  terminal.print(
    `A returning visitor downloads ${size(total)} at once: ${size(css)} of CSS and ${size(js)} of JavaScript. A first visit takes ${size(atOnce.new.total)}, and took ${size(atOnce.old.total)}.`,
  )
  if (comparison.split?.isNew)
    terminal.print('  The old build is not split, so this one update fetches every part.')
  if (stale.length > 0) {
    const names = `${stale[0]!.fileName}${stale.length > 1 ? ` and ${formatCount(stale.length - 1)} more` : ''}`
    terminal.print(
      styled(
        'red',
        `A cache may keep the old ${names}: the bytes changed, and the hashed name did not. Find the step that edits files after they are named.`,
      ),
    )
  }
  if (renamed.length > 0) {
    const wasted = formatBytes(renamed.reduce((sum, { brotli }) => sum + brotli, 0))
    terminal.print(
      styled(
        'yellow',
        `${wasted} in ${quantity(renamed.length, 'file')} is downloaded again with the same bytes under a new address. For scripts, Vite's build.chunkImportMap with preset: 'cache' avoids that.`,
      ),
    )
  }
  terminal.print()
  printTable(terminal, comparison)
  terminal.print()
  const shown = changed.filter(({ change }, index) => isVerbose || index < MOST_FILES || change === 'stale')
  const head = ['Largest changed files', 'brotli', 'gzip'].map((text) => styled('bold', text))
  if (shown.length === 0) terminal.print('No stylesheet or script changed.')
  else
    terminal.table(
      [head, ...shown.map((file) => [file.fileName, ...sizes(file), CHANGES[file.change]])],
      [1, 2],
    )
  const notes = [
    changed.length > shown.length &&
      `…and ${formatCount(changed.length - shown.length)} more. Add --verbose to list all.`,
    unread.length > 0 &&
      `Not in the folders, and not counted: ${unread[0]}${unread.length > 1 ? ` and ${formatCount(unread.length - 1)} more` : ''}.`,
    'Sizes in sentences are brotli, at quality 5. Pages, images and fonts are not counted.',
  ]
  for (const note of notes) if (note) terminal.print(styled('dim', note))
}
