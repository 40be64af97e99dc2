import { dirname, resolve } from 'node:path'
import { PageChecker } from '@css-splitter/cascade/check'
import { groupBy } from '@css-splitter/core/collections'
import { formatPlace, quantity } from '@css-splitter/core/diagnostics'
import type { Command, Invocation } from '../command.ts'
import { diagnosticsOf, EXIT, exitCodeOf, usageError } from '../failure.ts'
import { isWithin } from '../files/paths.ts'
import { readInput } from '../files/read.ts'
import { findSources, type SourceFile } from '../files/sources.ts'
import { searchOf, SOURCE_FLAGS } from '../options/choices.ts'
import { styled } from '../output/text.ts'
import { deliveryProblems, type PageProblem, type ReadPage } from './check-delivery.ts'
import { type PageLosses, Report, type SiteFinding } from './check-report.ts'
import {
  assertIsPage,
  DEVICE_FLAGS,
  printPageWarnings,
  SITE_FLAGS,
  siteOptions,
  withShownPath,
} from './check-site.ts'

const PAGES = ['**/*.html', '**/*.htm', '**/*.xhtml']

/** Each problem once, with the pages and the browsers that have it. */
function tally(problems: PageProblem[]): SiteFinding[] {
  const keyOf = ({ problem }: PageProblem): string => [formatPlace(problem), problem.message].join()
  return [...groupBy(problems, keyOf).values()].map((group) => ({
    ...group[0]!.problem,
    versions: [...new Set(group.flatMap(({ problem }) => problem.versions))].sort(),
    modern: group.some(({ problem }) => problem.modern),
    pages: [...new Set(group.map(({ page }) => page))],
  }))
}

/** A missing part is found twice, and the delivery check tells more of it. */
function withDelivery(problems: PageProblem[], delivery: PageProblem[]): PageProblem[] {
  const explained = new Set(
    delivery
      .filter(({ problem }) => problem.code === 'missing-sheet' || problem.code === 'stray-imports')
      .map(({ problem }) => formatPlace(problem)),
  )
  const isExplained = ({ problem }: PageProblem): boolean =>
    problem.code === 'missing-sheet' && explained.has(formatPlace(problem))
  return [...delivery, ...problems.filter((each) => !isExplained(each))]
}

/** The folder that a page was found in. Pages that are named one by one share the deepest that holds them all. */
function rootFinder(operands: string[], pages: SourceFile[]): (page: string) => string {
  const paths = new Set(pages.map(({ path }) => path))
  const named = operands.filter((path) => paths.has(path))
  const folders = operands.filter((path) => !paths.has(path))
  let common = dirname(named[0] ?? '')
  while (common !== dirname(common) && !named.every((path) => isWithin(common, path)))
    common = dirname(common)
  return (page) => folders.find((folder) => isWithin(folder, page)) ?? common
}

async function run(invocation: Invocation): Promise<number> {
  const { operands, flags, cwd, terminal } = invocation
  if (operands.length === 0) throw usageError('Name the built folder to check, or its pages.')
  operands.forEach(assertIsPage)
  const options = siteOptions(invocation)
  const { sources, errors, unfinished } = findSources(operands, searchOf({ include: PAGES, ...flags }, cwd))
  if (sources.length + errors.length === 0) {
    throw usageError('No HTML page was found. Build the site first, or use "count" for sheets without pages.')
  }
  errors.push(...unfinished)
  const paths = operands.map((operand) => resolve(cwd, operand))
  const rootOf = rootFinder(paths, sources)

  const appliesIeLimits = flags.ie !== false
  const checker = new PageChecker({ appliesIeLimits })
  const problems: PageProblem[] = []
  const readPages: ReadPage[] = []
  const pages: PageLosses[] = []
  for (const [index, { path, shown }] of sources.entries()) {
    terminal.progress('Checking', index, sources.length, shown)
    try {
      const root = options.root ?? rootOf(path)
      const result = await checker.check(readInput(path, shown), { ...options, url: path, root })
      readPages.push({ path, shown, root, text: result.text })
      for (const problem of result.findings) problems.push({ problem, page: shown, isFinding: true })
      for (const problem of result.warnings) problems.push({ problem, page: shown, isFinding: false })
      const losses = result.losses.map((loss) => ({
        ...loss,
        rules: loss.rules.map((rule) => withShownPath(cwd, rule)),
      }))
      pages.push({ page: shown, losses })
    } catch (error) {
      if (exitCodeOf(diagnosticsOf(error)) === EXIT.usage) throw error
      errors.push(...diagnosticsOf(error).map((diagnostic) => withShownPath(cwd, diagnostic)))
    }
  }

  const sites = [...groupBy(readPages, ({ root }) => root)]
  const delivery = sites.flatMap(([root, sitePages]) => deliveryProblems(root, sitePages, options.base))
  const all = withDelivery(problems, delivery).map((each) => ({
    ...each,
    problem: withShownPath(cwd, each.problem),
  }))
  const findings = tally(all.filter(({ isFinding }) => isFinding))
  const warnings = tally(all.filter(({ isFinding }) => !isFinding))
  const exitCode = exitCodeOf(errors) || (findings.length > 0 ? EXIT.problem : EXIT.fine)
  if (flags.json) {
    terminal.json({ ok: exitCode === EXIT.fine, findings, pages, warnings, errors })
    return exitCode
  }
  const report = new Report(terminal, Boolean(flags.verbose))
  printPageWarnings(terminal, warnings)
  report.findings(findings)
  report.losses(pages.filter(({ losses }) => losses.length > 0))
  terminal.diagnostics('error', errors)
  const checked = quantity(pages.length, 'page')
  if (findings.length > 0) {
    const hint = report.isShortened ? ' Add --verbose or --json for the full lists.' : ''
    terminal.print(styled('red', `${quantity(findings.length, 'finding')} on ${checked}.`), hint)
  } else if (pages.length > 0) {
    const unread = warnings.some(({ code }) => code === 'remote-sheet')
      ? ' Remote sheets were not checked.'
      : ''
    const result = appliesIeLimits ? 'within the limits of IE 6–9' : 'with every stylesheet delivered'
    terminal.print(styled('green', `${checked} ${result}.`), unread)
  }
  return exitCode
}

export const command: Command = {
  usage: '<built folder or pages> [flags]',
  description: [
    'Checks that each page gets its stylesheets, with every part once and in order. Also lists the',
    'styles that IE 6–9 would lose. Exits with 1 on a finding. Defaults are in parentheses.',
  ],
  flags: {
    Site: {
      ...SITE_FLAGS,
      include: {
        ...SOURCE_FLAGS.include!,
        help: 'Pages to take from a folder; repeatable (*.html, *.htm, *.xhtml)',
      },
      exclude: SOURCE_FLAGS.exclude!,
      ie: { help: 'Apply the limits of IE 6–9 (on). --no-ie checks only that stylesheets arrive' },
    },
    'Lost styles': { ...DEVICE_FLAGS, verbose: { help: 'List every finding, element and property' } },
  },
  examples: [
    ['Fail a build that IE 9 would show wrongly', 'dist'],
    ['Check only that every part arrives, in order', 'dist --no-ie'],
    ['Check a site that is served under a path', 'dist --base /shop/'],
    ['List all that one page loses in print', 'dist/invoice.html --media print --verbose'],
  ],
  run,
}
