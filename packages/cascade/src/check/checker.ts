import type { Diagnostic } from '@css-splitter/core'
import { getOrInsert, groupBy } from '@css-splitter/core/collections'
import { type AssignOptions, type OpenedPage, openPage } from '../assign.ts'
import { IE_VERSIONS, markupForIe } from '../document/conditional-comments.ts'
import type { Markup } from '../document/element.ts'
import { readMarkup } from '../document/read.ts'
import { collectRules, type Cuts } from '../rules/collect.ts'
import { baseOf, followSheets, type LinkedSheet } from '../sheets/follow.ts'
import { Styler } from '../style/styler.ts'
import { DeliveryCheck, type Report } from './delivery.ts'
import { applyLimits } from './ie-limits.ts'
import { type ElementLoss, lossesOf } from './losses.ts'
import { ScriptCheck } from './scripts.ts'
import { SiteFiles } from './site-files.ts'

/** Conditional comments can give browsers different pages. */
export type InBrowsers<Item> = Item & {
  /** Those of IE 6–9 that have it. */
  versions: number[]
  /** Whether current browsers have it. */
  modern: boolean
}

interface PageCheck {
  findings: InBrowsers<Diagnostic>[]
  warnings: InBrowsers<Diagnostic>[]
  losses: InBrowsers<ElementLoss>[]
}

type Browser = number | 'modern'

/** What one step of the check found, and in which browsers. */
interface StepReport extends Partial<Report> {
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

/** Checks that pages get their sheets, and puts them to a model of the limits of IE 6–9. It reads each file once. */
export class PageChecker {
  readonly #files = new SiteFiles()
  /** By the site's root. */
  readonly #scriptChecks = new Map<string, ScriptCheck>()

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
      const sheets = await followSheets(markup, page, this.#files.reader)
      const versions = browsers.filter((browser) => browser !== 'modern')
      if (versions.length > 0) steps.push({ browsers: versions, ...checkInIe(markup, sheets, page) })
      steps.push({ browsers, ...(await new DeliveryCheck(markup, sheets, this.#files).run()) })
      steps.push({ browsers, findings: await this.#checkScripts(markup, page) })
    }
    return {
      findings: merged(steps, ({ findings }) => findings),
      warnings: merged(steps, ({ warnings }) => warnings),
      losses: merged(steps, ({ losses }) => losses),
    }
  }

  #checkScripts(markup: Markup, page: OpenedPage): Promise<Diagnostic[]> {
    const { site, fileName } = page
    const check = getOrInsert(this.#scriptChecks, site.root.href, () => new ScriptCheck(this.#files, site))
    return check.run(markup, fileName, baseOf(markup, page))
  }
}
