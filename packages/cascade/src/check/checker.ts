import type { Diagnostic } from '@css-splitter/core'
import { getOrInsert, groupBy } from '@css-splitter/core/maps'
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

/** Items by their content, each with the browsers that have it. */
class Merged<Item extends object> {
  readonly #items = new Map<string, InBrowsers<Item>>()

  get all(): InBrowsers<Item>[] {
    return [...this.#items.values()]
  }

  add(items: readonly Item[], browsers: readonly Browser[]): void {
    for (const item of items) {
      const key = JSON.stringify(item)
      const known = this.#items.get(key)
      const versions = IE_VERSIONS.filter(
        (version) => browsers.includes(version) || known?.versions.includes(version),
      )
      this.#items.set(key, {
        ...item,
        versions,
        modern: browsers.includes('modern') || Boolean(known?.modern),
      })
    }
  }
}

function checkInIe(
  markup: Markup,
  sheets: LinkedSheet[],
  { device, fileName }: OpenedPage,
): Report & { losses: ElementLoss[] } {
  const { findings, warnings, cuts } = applyLimits(sheets)
  const stylerWith = (ends?: Cuts): Styler =>
    new Styler(collectRules(markup, sheets, { device, cuts: ends }), fileName)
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
    const [findings, warnings] = [new Merged<Diagnostic>(), new Merged<Diagnostic>()]
    const losses = new Merged<ElementLoss>()
    const textFor = (browser: Browser): string =>
      browser === 'modern' || page.syntax === 'xml' ? page.text : markupForIe(page.text, browser)

    for (const [text, browsers] of groupBy<Browser, string>([...IE_VERSIONS, 'modern'], textFor)) {
      // A sheet in `<noscript>` is most often the very one that a script would add.
      const markup = readMarkup(text, page.syntax, page.fileName, false)
      const sheets = await followSheets(markup, page, this.#files.reader)
      const versions = browsers.filter((browser) => browser !== 'modern')
      if (versions.length > 0) {
        const inIe = checkInIe(markup, sheets, page)
        findings.add(inIe.findings, versions)
        warnings.add(inIe.warnings, versions)
        losses.add(inIe.losses, versions)
      }
      const delivery = await new DeliveryCheck(markup, sheets, this.#files).run()
      findings.add(delivery.findings, browsers)
      warnings.add(delivery.warnings, browsers)
      findings.add(await this.#checkScripts(markup, page), browsers)
    }
    return { findings: findings.all, warnings: warnings.all, losses: losses.all }
  }

  #checkScripts(markup: Markup, page: OpenedPage): Promise<Diagnostic[]> {
    const { site, fileName } = page
    const check = getOrInsert(this.#scriptChecks, site.root.href, () => new ScriptCheck(this.#files, site))
    return check.run(markup, fileName, baseOf(markup, page))
  }
}
