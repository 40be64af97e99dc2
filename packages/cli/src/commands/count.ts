import { type Diagnostic, type Size, split } from '@css-splitter/core'
import { formatCount, type Position, quantity } from '@css-splitter/core/diagnostics'
import { firstSelectorPast, IE_SELECTOR_LIMIT, limitsOf, measureSource } from '@css-splitter/core/limits'
import { resolveOptions, type Settings } from '@css-splitter/core/options'
import type { Command, Invocation } from '../command.ts'
import { diagnosticsOf, EXIT, exitCodeOf, usageError } from '../failure.ts'
import { assertIsCss } from '../files/not-css.ts'
import { readInput, readStream } from '../files/read.ts'
import { findSources, NO_SOURCES } from '../files/sources.ts'
import { readOptions, searchOf, SOURCE_FLAGS, VERBOSITY_FLAGS } from '../choices.ts'
import { coreFlags, coreOptionsIn, READING_FLAGS } from '../options/core-flags.ts'
import { printUnlisted, printWarnings, sheetsToList } from '../output/listing.ts'
import type { Terminal } from '../output/terminal.ts'
import { styled, type StyledText } from '../output/text.ts'

const UNITS = ['rules', 'selectors', 'bytes'] as const

interface Count extends Size {
  source: string
  over: (keyof Size)[]
  /** The first selector that IE 6–9 would not read. */
  ieStopsAt: Position | null
  /** Under a preset for current browsers: how many parts `split` would make, or 1 if it would cut nothing. */
  parts?: number
}

const isOver = ({ over }: Count): boolean => over.length > 0
const isCut = ({ parts = 1 }: Count): boolean => parts > 1

/** These presets have no limit to count against, and choose their cuts by the text. */
const isForCurrentBrowsers = ({ preset }: Settings): boolean => preset === 'cache' || preset === 'paint'

function countSheet(
  css: Buffer,
  settings: Settings,
  options: object,
): { count: Count; warnings: Diagnostic[] } {
  assertIsCss(css, settings.fileName)
  const { tree, locator, size, findWarnings } = measureSource(css, settings)
  const limits = limitsOf(settings)
  const stop = firstSelectorPast(tree, IE_SELECTOR_LIMIT)
  const count = {
    source: settings.fileName,
    ...size,
    over: UNITS.filter((unit) => size[unit] > limits[unit]),
    ieStopsAt: stop === undefined ? null : locator.position(stop),
    parts: isForCurrentBrowsers(settings)
      ? split(css, { ...options, fileName: settings.fileName }).parts.length
      : undefined,
  }
  return { count, warnings: findWarnings() }
}

function lastCell({ parts, ieStopsAt }: Count): string {
  if (parts !== undefined) return parts > 1 ? quantity(parts, 'part') : 'stays whole'
  return ieStopsAt ? `line ${ieStopsAt.line}, column ${ieStopsAt.column}` : ''
}

function printTable(terminal: Terminal, counts: Count[], settings: Settings): void {
  const limits = limitsOf(settings)
  const last = isForCurrentBrowsers(settings) ? `With '${settings.preset}'` : 'IE 9 stops at'
  const row = (count: Count): StyledText[] => [
    count.source,
    ...UNITS.map((unit) => styled(count.over.includes(unit) ? 'red' : undefined, formatCount(count[unit]))),
    styled('red', count.over.join(', ')),
    lastCell(count),
  ]
  const limitCells = UNITS.map((unit) => (limits[unit] === Infinity ? 'none' : formatCount(limits[unit])))
  terminal.table(
    [
      ['File', 'Rules', 'Selectors', 'Bytes', 'Over', last].map((text) => styled('bold', text)),
      ...counts.map(row),
      ['Limit', ...limitCells].map((text) => styled('dim', text)),
    ],
    [1, 2, 3],
  )
}

function printSummary(terminal: Terminal, counts: Count[], settings: Settings, failed: number): void {
  const over = counts.filter(isOver).length
  const sheets = quantity(counts.length, 'stylesheet')
  const result = over > 0 ? `${formatCount(over)} of ${sheets} over a limit` : `${sheets} within the limits`
  const failures = failed > 0 ? `; ${formatCount(failed)} more could not be counted` : ''
  if (isForCurrentBrowsers(settings)) {
    const cut = `${formatCount(counts.filter(isCut).length)} of ${sheets}`
    terminal.print(
      `The preset '${settings.preset}' would split ${cut}. "css-splitter diff" shows what that saves.`,
    )
    if (over + failed === 0) return
  }
  terminal.print(styled(over + failed > 0 ? 'red' : 'green', `${result}${failures}.`))
  if (!settings.preset && settings.maxSelectors === IE_SELECTOR_LIMIT) {
    terminal.print(
      styled(
        'dim',
        'The default limits are for IE 6–9. For current browsers, add --preset cache or --preset paint.',
      ),
    )
  }
}

function printCounts(terminal: Terminal, counts: Count[], settings: Settings, failed: number): void {
  const isQuiet = terminal.verbosity === 'quiet'
  const listed = isQuiet
    ? counts.filter(isOver)
    : sheetsToList(terminal, counts, (count) => isOver(count) || isCut(count))
  if (listed.length > 0) printTable(terminal, listed, settings)
  if (isQuiet || counts.length === 0) return
  if (listed.length > 0) terminal.print()
  printUnlisted(terminal, counts.length - listed.length)
  printSummary(terminal, counts, settings, failed)
}

async function run(invocation: Invocation): Promise<number> {
  const { operands, flags, cwd, terminal, process } = invocation
  if (operands.length === 0) throw usageError('Name the folders or files to count, or - for standard input.')
  const given = readOptions(invocation)
  const { settings, warnings } = resolveOptions(coreOptionsIn(given))
  const paths = operands.filter((operand) => operand !== '-')
  const { sources, errors: pathErrors, unfinished } = findSources(paths, searchOf(given, cwd))
  warnings.push(...unfinished)
  const inputs = sources.map(({ path, shown }) => ({ shown, read: (): Buffer => readInput(path, shown) }))
  if (operands.includes('-')) {
    const css = await readStream(process.stdin)
    inputs.push({ shown: '<stdin>', read: () => css })
  }
  if (inputs.length + pathErrors.length === 0) warnings.push(NO_SOURCES)

  const sheets: Count[] = []
  const failures: (readonly Diagnostic[])[] = []
  for (const [index, { shown, read }] of inputs.entries()) {
    terminal.progress('Counting', index, inputs.length, shown)
    try {
      const result = countSheet(read(), { ...settings, fileName: shown }, coreOptionsIn(given))
      sheets.push(result.count)
      for (const warning of result.warnings) warnings.push(warning)
    } catch (error) {
      failures.push(diagnosticsOf(error))
    }
  }

  const errors = [...pathErrors, ...failures.flat()]
  const exitCode = exitCodeOf(errors) || (sheets.some(isOver) ? EXIT.problem : EXIT.fine)
  const limits = limitsOf(settings)
  if (flags.json) {
    terminal.json({ ok: exitCode === EXIT.fine, limits, sheets, warnings, errors })
  } else {
    printWarnings(terminal, warnings)
    printCounts(terminal, sheets, settings, failures.length)
    terminal.diagnostics('error', errors)
  }
  return exitCode
}

export const command: Command = {
  usage: '<folders, files or -> [flags]',
  description: [
    'Counts the rules, selectors and bytes of each stylesheet, and shows what a preset would split,',
    'or where IE 6–9 would stop reading. Exits with 1 if one is over a limit. Defaults are in parentheses.',
  ],
  flags: {
    Sources: SOURCE_FLAGS,
    Limits: coreFlags('preset', 'maxRules', 'maxSelectors', 'maxBytes', 'compress', 'compressLineBreak'),
    Reading: READING_FLAGS,
    Printing: VERBOSITY_FLAGS,
  },
  examples: [
    ['See which stylesheets would be split for cheaper updates', 'dist --preset cache'],
    ['Fail a build whose stylesheets IE 9 would not read to the end', 'dist --max-rules none'],
    ['Hold every stylesheet to a budget', 'dist --max-bytes 100kB --json'],
    ['Count what another tool prints', '- < site.css'],
  ],
  run,
}
