import { basename, dirname, resolve } from 'node:path'
import { PageChecker } from '@css-splitter/cascade/check'
import { groupBy } from '@css-splitter/core/collections'
import { formatPlace, quantity } from '@css-splitter/core/diagnostics'
import { isReport } from '@css-splitter/core/splitting'
import { filesInFolder, inferBase, listFolder } from '@css-splitter/site/check'
import type { Command, Invocation } from '../command.ts'
import { diagnosticsOf, EXIT, exitCodeOf, usageError } from '../failure.ts'
import { isWithin } from '../files/paths.ts'
import { readInput } from '../files/read.ts'
import { findSources, type SourceFile } from '../files/sources.ts'
import { searchOf, SOURCE_FLAGS } from '../choices.ts'
import { checkFolder, nameIn, type PageProblem, type ReadPage } from './check-delivery.ts'
import { type PageLosses, Report, type SiteFinding } from './check-report.ts'
import {
  assertIsPage,
  DEVICE_FLAGS,
  printPageWarnings,
  SAVE_A_PAGE,
  SITE_FLAGS,
  siteOptions,
  withShownPath,
} from './check-site.ts'

const PAGES = ['**/*.html', '**/*.htm', '**/*.xhtml']
const NO_CHOSEN_PAGE =
  'No HTML page was found. Check --include and --exclude, which are relative to the folder.'
const NO_PAGE = `No HTML page was found, and no script or Vite manifest that names a stylesheet here. Build the site first, and name the folder that is served, such as build/client. ${SAVE_A_PAGE}`

/** Each problem once, with the pages and the browsers that have it. */
function tally(problems: PageProblem[]): SiteFinding[] {
  const keyOf = ({ problem }: PageProblem): string => [formatPlace(problem), problem.message].join()
  return [...groupBy(problems, keyOf).values()].map((group) => ({
    ...group[0]!.problem,
    versions: [...new Set(group.flatMap(({ problem }) => problem.versions))].sort(),
    modern: group.some(({ problem }) => problem.modern),
    pages: [...new Set(group.flatMap(({ page }) => page ?? []))],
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

function isReportAt(path: string): boolean {
  return isReport(filesInFolder(dirname(path), []).read(basename(path)))
}

async function run(invocation: Invocation): Promise<number> {
  const { operands, flags, cwd, terminal } = invocation
  if (operands.length === 0) throw usageError('Name the built folder to check, or its pages.')
  operands.forEach(assertIsPage)
  const options = siteOptions(invocation)
  const {
    sources: found,
    errors,
    unfinished,
  } = findSources(operands, searchOf({ include: PAGES, ...flags }, cwd))
  errors.push(...unfinished)
  const paths = operands.map((operand) => resolve(cwd, operand))
  const sources = found.filter(({ path }) => paths.includes(path) || !isReportAt(path))
  const findRoot = rootFinder(paths, sources)
  const rootOf = (path: string): string => options.root ?? findRoot(path)
  const hasPages = sources.length + errors.length > 0
  const roots = hasPages
    ? groupBy(sources, ({ path }) => rootOf(path))
    : new Map(paths.map((path) => [path, []]))
  const sites = new Map(
    [...roots].map(([root, inRoot]) => {
      const files = filesInFolder(root, listFolder(root))
      return [
        root,
        {
          files,
          base:
            options.base ??
            inferBase(
              files,
              inRoot.map(({ path }) => nameIn(root, path)),
            ),
        },
      ]
    }),
  )

  const appliesIeLimits = flags.ie !== false
  const checker = new PageChecker({ appliesIeLimits })
  const problems: PageProblem[] = []
  const readPages: ReadPage[] = []
  const pages: PageLosses[] = []
  for (const [index, { path, shown }] of sources.entries()) {
    terminal.progress('Checking', index, sources.length, shown)
    try {
      const root = rootOf(path)
      const { base } = sites.get(root)!
      const result = await checker.check(readInput(path, shown), { ...options, url: path, root, base })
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

  const results = [...sites].map(([root, { files, base }]) =>
    checkFolder(
      root,
      files,
      readPages.filter((page) => page.root === root),
      base,
    ),
  )
  const stylesheets = results.flatMap((result) => result.stylesheets)
  const isChosen = flags.include !== undefined || flags.exclude !== undefined
  if (!hasPages && (isChosen || stylesheets.length === 0))
    throw usageError(isChosen ? NO_CHOSEN_PAGE : NO_PAGE)
  const delivery = results.flatMap((result) => result.problems)
  const all = withDelivery(problems, delivery).map((each) => ({
    ...each,
    problem: withShownPath(cwd, each.problem),
  }))
  const findings = tally(all.filter(({ isFinding }) => isFinding))
  const warnings = tally(all.filter(({ isFinding }) => !isFinding))
  const exitCode = exitCodeOf(errors) || (findings.length > 0 ? EXIT.problem : EXIT.fine)
  const bases = [...new Set([...sites.values()].map(({ base }) => base))]
  if (flags.json) {
    terminal.json({ ok: exitCode === EXIT.fine, findings, pages, warnings, errors, bases })
    return exitCode
  }
  printPageWarnings(terminal, warnings)
  const checked = hasPages
    ? quantity(pages.length, 'page')
    : `${quantity(stylesheets.length, 'stylesheet')} that scripts and manifests name`
  const notes = [
    !options.base && bases.some((base) => base !== '/') && `The base was taken to be ${bases.join(', ')}.`,
    warnings.some(({ code }) => code === 'remote-sheet') && 'Remote stylesheets were not checked.',
    !hasPages && `No page was found, so the links that a server writes were not checked. ${SAVE_A_PAGE}`,
  ].filter((note) => note !== false)
  if (pages.length > 0 || !hasPages) {
    const report = new Report(terminal, Boolean(flags.verbose))
    report.print({ findings, pages, checked, notes, hasIeLimits: appliesIeLimits && hasPages })
  }
  terminal.diagnostics('error', errors)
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
    ['Check that every part arrives, in order', 'dist --no-ie'],
    ['Also fail a build that IE 9 would show wrongly', 'dist'],
    ['Check a site whose files are on a CDN', 'dist --base https://cdn.example/v1/'],
    ['List all that one page loses in print', 'dist/invoice.html --media print --verbose'],
  ],
  run,
}
