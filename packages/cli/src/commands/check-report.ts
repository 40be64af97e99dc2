import { type ElementLoss, type InBrowsers } from '@css-splitter/cascade/check'
import type { Diagnostic } from '@css-splitter/core'
import { groupBy } from '@css-splitter/core/collections'
import { formatCount, formatPlace, quantity } from '@css-splitter/core/diagnostics'
import { IE_VERSIONS } from '@css-splitter/site/pages'
import type { Terminal } from '../output/terminal.ts'
import { styled } from '../output/text.ts'

/** A problem, listed once however many pages have it. */
export type SiteFinding = InBrowsers<Diagnostic> & { pages: string[] }

type Loss = InBrowsers<ElementLoss>

export interface PageLosses {
  page: string
  losses: Loss[]
}

interface Outcome {
  findings: SiteFinding[]
  pages: PageLosses[]
  /** Such as `3 pages`. */
  checked: string
  notes: string[]
  hasIeLimits: boolean
}

const IE_LIMIT = /^(too-many-|imports-too-deep)/

/** How much of each list is printed without `--verbose`. */
const BRIEF = { findings: 30, names: 3, pages: 3, elements: 10, rules: 3, properties: 6 }

/** Names the browsers, if conditional comments keep something from some of IE 6–9. */
function browserNote({ versions, modern }: InBrowsers<object>): string {
  if (versions.length === IE_VERSIONS.length) return ''
  const browsers = [modern ? 'current browsers' : '', versions.length > 0 ? `IE ${versions.join(', ')}` : '']
  return ` (${browsers.filter(Boolean).join(' and ')} only)`
}

const propertiesIn = (losses: readonly Loss[]): number =>
  losses.reduce((sum, { rules }) => sum + rules.flatMap(({ properties }) => properties).length, 0)

/** Groups elements that look the same and lose the same. Those that lose most come first. */
function alike(losses: readonly Loss[]): Loss[][] {
  const groups = groupBy(losses, ({ element, rules, versions }) => JSON.stringify([element, rules, versions]))
  return [...groups.values()].sort((one, other) => propertiesIn(other) - propertiesIn(one))
}

export class Report {
  /** Whether anything has been left out. */
  #isShortened = false
  readonly #terminal: Terminal
  readonly #isVerbose: boolean

  constructor(terminal: Terminal, isVerbose: boolean) {
    this.#terminal = terminal
    this.#isVerbose = isVerbose
  }

  /** Delivery comes first, as it concerns every browser. */
  print({ findings, pages, checked, notes, hasIeLimits }: Outcome): void {
    const terminal = this.#terminal
    const ofIe = findings.filter(({ code }) => IE_LIMIT.test(code))
    const ofDelivery = findings.filter(({ code }) => !IE_LIMIT.test(code))
    this.#findings(ofDelivery)
    if (ofDelivery.length === 0)
      terminal.print(
        styled(
          'green',
          pages.length > 0 ? `${checked} with every stylesheet delivered.` : `No fault in ${checked}.`,
        ),
      )
    for (const note of notes) terminal.print(note)
    if (ofIe.length > 0) {
      terminal.print('The rest concerns only IE 6–9. If the site is not for them, add --no-ie.')
      terminal.print()
    } else if (hasIeLimits && findings.length === 0) terminal.print('Also within the limits of IE 6–9.')
    this.#findings(ofIe)
    this.#losses(pages.filter(({ losses }) => losses.length > 0))
    const hint = this.#isShortened ? ' Add --verbose or --json for the full lists.' : ''
    if (findings.length > 0)
      terminal.print(styled('red', `${quantity(findings.length, 'finding')} on ${checked}.`), hint)
  }

  #findings(findings: readonly SiteFinding[]): void {
    this.#each(findings, 'findings', '', 'finding', (finding) => {
      const { message, frame, pages, fileName } = finding
      this.#terminal.print(
        styled('bold', `${formatPlace(finding)}: `),
        styled('red', message),
        browserNote(finding),
      )
      if (frame) for (const text of frame.split('\n')) this.#terminal.print(styled('dim', `  ${text}`))
      if (pages.length > 0 && pages[0] !== fileName)
        this.#terminal.print(styled('dim', `  Used by ${this.#someOf(pages, 'names')}`))
      this.#terminal.print()
    })
  }

  #losses(pages: readonly PageLosses[]): void {
    this.#each(pages, 'pages', '', 'page', ({ page, losses }) => {
      const count = propertiesIn(losses)
      const lost = `${formatCount(count)} ${count === 1 ? 'property' : 'properties'}`
      this.#terminal.print(
        styled('bold', `${page}: IE loses ${lost} on ${quantity(losses.length, 'element')}`),
      )
      this.#each(alike(losses), 'elements', '  ', 'kind of element', (group) => this.#element(group))
      this.#terminal.print()
    })
  }

  #element(group: Loss[]): void {
    const { element, rules } = group[0]!
    const lines = [...new Set(group.map(({ line }) => `${line}`))]
    const times = group.length > 1 ? `${formatCount(group.length)} times, ` : ''
    const where = `  ${times}line${lines.length > 1 ? 's' : ''} ${this.#someOf(lines, 'names')}`
    this.#terminal.print('  ', styled('cyan', element), styled('dim', where), browserNote(group[0]!))
    this.#each(rules, 'rules', '    ', 'rule', (rule) => {
      this.#terminal.print(`    ${this.#someOf(rule.properties, 'properties')}`)
      this.#terminal.print(styled('dim', `      from ${rule.selector} at ${formatPlace(rule)}`))
    })
  }

  /** The items to print, and how many are left out. */
  #shorten<Item>(items: readonly Item[], kind: keyof typeof BRIEF): [shown: Item[], rest: number] {
    const shown = items.slice(0, this.#isVerbose ? Infinity : BRIEF[kind])
    this.#isShortened ||= shown.length < items.length
    return [shown, items.length - shown.length]
  }

  #someOf(names: readonly string[], kind: keyof typeof BRIEF): string {
    const [shown, rest] = this.#shorten(names, kind)
    return shown.join(', ') + (rest > 0 ? ` and ${formatCount(rest)} more` : '')
  }

  #each<Item>(
    items: readonly Item[],
    kind: keyof typeof BRIEF,
    indent: string,
    noun: string,
    print: (item: Item) => void,
  ): void {
    const [shown, rest] = this.#shorten(items, kind)
    for (const item of shown) print(item)
    const nouns = rest === 1 ? noun : noun.replace(/^\w+/, '$&s')
    if (rest > 0) this.#terminal.print(styled('dim', `${indent}…and ${formatCount(rest)} more ${nouns}`))
  }
}
