import type { Diagnostic } from '@css-splitter/core'
import { groupBy } from '@css-splitter/core/collections'
import { type Browser, IE_VERSIONS, markupForIe } from '@css-splitter/site/pages'
import { type AssignOptions, type OpenedPage, openPage } from '../assign.ts'
import type { Markup } from '../document/element.ts'
import { readMarkup } from '../document/read.ts'
import { collectRules, type Cuts } from '../rules/collect.ts'
import { followSheets, type LinkedSheet, loadProblemsOf } from '../sheets/follow.ts'
import { SheetReader } from '../sheets/reader.ts'
import { Styler } from '../style/styler.ts'
import { applyLimits, type Report } from './ie-limits.ts'
import { type ElementLoss, lossesOf } from './losses.ts'

/** Conditional comments can give browsers different pages. */
export type InBrowsers<Item> = Item & {
  /** Those of IE 6–9 that have it. */
  versions: number[]
  /** Whether current browsers have it. */
  modern: boolean
}

interface PageCheck {
  /** The page, decoded as a browser would. Positions are in this text. */
  text: string
  findings: InBrowsers<Diagnostic>[]
  warnings: InBrowsers<Diagnostic>[]
  losses: InBrowsers<ElementLoss>[]
}

/** What one step of the check found, and in which browsers. */
interface StepReport extends Report {
  browsers: readonly Browser[]
  losses?: ElementLoss[]
}

/** One kind of item from all the steps. Equal ones become one, with all the browsers that have it. */
function merged<Item>(
  steps: StepReport[],
  itemsOf: (step: StepReport) => Item[] | undefined,
): InBrowsers<Item>[] {
  const found = steps.flatMap((step) => (itemsOf(step) ?? []).map((item) => ({ item, step })))
  return [...groupBy(found, ({ item }) => JSON.stringify(item)).values()].map((group) => {
    const browsers = new Set(group.flatMap(({ step }) => step.browsers))
    const versions = IE_VERSIONS.filter((version) => browsers.has(version))
    return { ...group[0]!.item, versions, modern: browsers.has('modern') }
  })
}

function checkInIe(markup: Markup, sheets: LinkedSheet[], page: OpenedPage): Omit<StepReport, 'browsers'> {
  const { findings, warnings, cuts } = applyLimits(sheets)
  const stylerWith = (ends?: Cuts): Styler =>
    new Styler(collectRules(markup, sheets, { device: page.device, cuts: ends }), page.fileName)
  const losses = cuts.size > 0 ? lossesOf(markup.elements, stylerWith(), stylerWith(cuts)) : []
  return { findings, warnings, losses }
}

/** The stylesheets that could not be loaded are findings, and other problems with them are warnings. */
function checkLoading(sheets: LinkedSheet[]): Report {
  const problems = loadProblemsOf(sheets)
  const isAbsent = ({ code }: Diagnostic): boolean => code === 'missing-sheet' || code === 'unreadable-sheet'
  return { findings: problems.filter(isAbsent), warnings: problems.filter((problem) => !isAbsent(problem)) }
}

/** Loads the stylesheets of pages, each once, and applies a model of the limits of IE 6–9. */
export class PageChecker {
  readonly #reader = new SheetReader()
  readonly #appliesIeLimits: boolean

  constructor({ appliesIeLimits }: { appliesIeLimits: boolean }) {
    this.#appliesIeLimits = appliesIeLimits
  }

  async check(
    html: string | Uint8Array,
    options: Pick<AssignOptions, 'url' | 'root' | 'base' | 'media'>,
  ): Promise<PageCheck> {
    const page = openPage(html, options, { isConfined: true })
    const steps: StepReport[] = []
    const textFor = (browser: Browser): string =>
      browser === 'modern' || page.syntax === 'xml' ? page.text : markupForIe(page.text, browser)

    for (const [text, browsers] of groupBy<Browser, string>([...IE_VERSIONS, 'modern'], textFor)) {
      // A sheet in `<noscript>` is most often the very one that a script would add.
      const markup = readMarkup(text, page.syntax, page.fileName, false)
      const sheets = await followSheets(markup, page, this.#reader)
      const versions = this.#appliesIeLimits ? browsers.filter((browser) => browser !== 'modern') : []
      if (versions.length > 0) steps.push({ browsers: versions, ...checkInIe(markup, sheets, page) })
      steps.push({ browsers, ...checkLoading(sheets) })
    }
    return {
      text: page.text,
      findings: merged(steps, ({ findings }) => findings),
      warnings: merged(steps, ({ warnings }) => warnings),
      losses: merged(steps, ({ losses }) => losses),
    }
  }
}
