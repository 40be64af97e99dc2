import type { Diagnostic } from '@css-splitter/core'
import { type AssignOptions, type OpenedPage, openPage } from '../assign.ts'
import { IE_VERSIONS, markupForIe } from '../document/conditional-comments.ts'
import { readMarkup } from '../document/read.ts'
import { collectRules, type Cuts } from '../rules/collect.ts'
import { followSheets, loadProblemsOf } from '../sheets/follow.ts'
import { SheetReader } from '../sheets/reader.ts'
import { Styler } from '../style/styler.ts'
import { applyLimits } from './ie-limits.ts'
import { type ElementLoss, lossesOf } from './losses.ts'

/** Conditional comments can give versions of IE different pages. */
export type InVersions<Item> = Item & { versions: number[] }

export interface PageCheck {
  findings: InVersions<Diagnostic>[]
  warnings: InVersions<Diagnostic>[]
  losses: InVersions<ElementLoss>[]
}

type Result = { findings: Diagnostic[]; warnings: Diagnostic[]; losses: ElementLoss[] }

async function checkMarkup(text: string, page: OpenedPage, reader: SheetReader): Promise<Result> {
  // A sheet in `<noscript>` is most often the very one that a script would add.
  const markup = readMarkup(text, page.syntax, page.fileName, false)
  const sheets = await followSheets(markup, page, reader)
  const { findings, warnings, cuts } = applyLimits(sheets)
  for (const problem of loadProblemsOf(sheets)) {
    const isAbsent = problem.code === 'missing-sheet' || problem.code === 'unreadable-sheet'
    ;(isAbsent ? findings : warnings).push(problem)
  }
  const styler = (ends?: Cuts): Styler =>
    new Styler(collectRules(markup, sheets, { device: page.device, cuts: ends }), page.fileName)
  return {
    findings,
    warnings,
    losses: cuts.size > 0 ? lossesOf(markup.elements, styler(), styler(cuts)) : [],
  }
}

function merged<Item extends object>(lists: Item[][]): InVersions<Item>[] {
  const items = new Map<string, InVersions<Item>>()
  lists.forEach((list, index) => {
    for (const item of list) {
      const key = JSON.stringify(item)
      const versions = new Set(items.get(key)?.versions).add(IE_VERSIONS[index]!)
      items.set(key, { ...item, versions: [...versions] })
    }
  })
  return [...items.values()]
}

/** Checks pages against a model of the limits of IE 6–9. It reads each sheet once. */
export class PageChecker {
  readonly #reader = new SheetReader()

  async check(
    html: string | Uint8Array,
    options: Omit<AssignOptions, 'load' | 'inherit'>,
    isRootGuessed: boolean,
  ): Promise<PageCheck> {
    const page = openPage(html, options, isRootGuessed)
    const byMarkup = new Map<string, Result>()
    const results: Result[] = []
    for (const version of IE_VERSIONS) {
      const text = page.syntax === 'html' ? markupForIe(page.text, version) : page.text
      if (!byMarkup.has(text)) byMarkup.set(text, await checkMarkup(text, page, this.#reader))
      results.push(byMarkup.get(text)!)
    }
    return {
      findings: merged(results.map(({ findings }) => findings)),
      warnings: merged(results.map(({ warnings }) => warnings)),
      losses: merged(results.map(({ losses }) => losses)),
    }
  }
}
