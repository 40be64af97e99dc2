import { unplaced } from '@css-splitter/core/diagnostics'
import type { Terminal } from '../output/terminal.ts'
import type { Interrupt } from './interrupt.ts'
import type { SplitRequest } from './request.ts'
import { changesFiles, errorsOf, type Outcome, type SheetOutcome } from './outcome.ts'
import { printOutcome } from './print.ts'
import { Runner } from './runner.ts'

const SETTLE_MILLISECONDS = 50
const LEAST_REST_MILLISECONDS = 200
/** The rest after a look at the files, as a multiple of the time that the look took. */
const REST_RATIO = 20

function printNews(
  outcome: Outcome,
  last: Outcome,
  fresh: Set<string>,
  request: SplitRequest,
  terminal: Terminal,
): void {
  const present = new Set(outcome.sheets.map(({ source }) => source))
  for (const { source } of last.sheets.filter((sheet) => !present.has(sheet.source))) {
    outcome.warnings.push(
      unplaced('source-gone', 'It is gone. Its output stays until you remove it.', source),
    )
  }
  const isNews = (sheet: SheetOutcome): boolean => fresh.has(sheet.source) || changesFiles(sheet)
  const isSame =
    present.size === last.sheets.length &&
    JSON.stringify(errorsOf(outcome)) === JSON.stringify(errorsOf(last))
  if (isSame && !outcome.sheets.some(isNews)) return
  const listed = outcome.sheets.filter((sheet) => isNews(sheet) || sheet.errors.length > 0)
  printOutcome(terminal, outcome, request, listed)
}

/**
 * Runs the request whenever its input changes, until a signal comes. It polls: the system's events miss files
 * that are replaced, linked to or on a shared disk, and folders that are removed and made again.
 */
export async function watch(request: SplitRequest, terminal: Terminal, interrupt: Interrupt): Promise<void> {
  const runner = new Runner(request, terminal, interrupt)
  let handled = runner.fingerprint()
  let last = await runner.run()
  printOutcome(terminal, last, request)
  if (!request.json) terminal.status('Watching for changes. Press Ctrl-C to stop.')

  let seen = handled
  let rest = LEAST_REST_MILLISECONDS
  for (;;) {
    await interrupt.pause(rest)
    const started = performance.now()
    const before = seen
    seen = runner.fingerprint()
    // A change is looked at again soon, and acted on once it has settled, as a save may take several steps.
    const hasSettled = seen === before
    const lookTime = performance.now() - started
    rest = hasSettled ? Math.max(LEAST_REST_MILLISECONDS, lookTime * REST_RATIO) : SETTLE_MILLISECONDS
    if (!hasSettled || seen === handled) continue
    handled = seen
    const outcome = await runner.run()
    printNews(outcome, last, runner.fresh, request, terminal)
    last = outcome
  }
}
