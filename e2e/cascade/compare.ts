import type { Page as Tab } from '@playwright/test'
import type { Page, Style } from 'css-splitter/cascade'

// We give specified values and Chromium shows only computed ones. So Chromium computes both sides: first the page
// as it is, then the page with its sheets taken out and, in their place, our value of every property of every
// element. It only converts there (`1em` to pixels, `red` to channels, a floated `inline` to `block`); which
// declaration wins, what is inherited and what `var()` gives are all ours.

/** Each is another name for a physical property, which is compared. */
const LOGICAL = /(^|-)(block|inline)(-|$)|-(start|end)-(start|end)-/
/** What is computed on the element that declares it, so that its text would mean something else on a descendant. */
const RELATIVE = /\d(em|ex|ch|lh)\b|^(bolder|lighter|smaller|larger)$|match-parent/i

export interface Pair {
  element: string
  property: string
  ours: string | undefined
  /** What Chromium computes for our value, and on the real page. */
  replayed: string
  real: string
  /** Whether a declaration decides it, in our view. */
  isSet: boolean
}

export const agrees = (pair: Pair) => pair.ours !== undefined && pair.replayed === pair.real

export const describe = ({ element, property, ours, replayed, real }: Pair) =>
  `${element} ${property}: ours ${ours} (${replayed}), Chromium's ${real}`

type Target = [index: number, pseudo: string]

function computed(tab: Tab, targets: Target[], properties: string[]) {
  const read = ({ targets, properties }) => {
    for (const animation of document.getAnimations()) animation.cancel()
    const elements = document.querySelectorAll('*')
    // Unlike `getComputedStyle`, a map gives no results of layout. Pseudo-elements have none, so they are read hidden.
    const rows = targets.map(([index, pseudo]) => {
      const map = elements[index].computedStyleMap()
      return pseudo ? [] : properties.map((name) => map.getAll(name).join(', '))
    })
    const { style: rootStyle } = document.documentElement
    rootStyle.setProperty('display', 'none', 'important')
    targets.forEach(([index, pseudo], row) => {
      const style = pseudo && getComputedStyle(elements[index], pseudo)
      if (style) rows[row] = properties.map((name) => style.getPropertyValue(name))
    })
    rootStyle.removeProperty('display')
    return JSON.stringify(rows)
  }
  return tab.evaluate(read, { targets, properties }).then((json): string[][] => JSON.parse(json))
}

function replay(tab: Tab, targets: Target[], properties: string[], values: string[][]) {
  const install = (json) => {
    const { targets, properties, values } = JSON.parse(json)
    for (const sheet of document.styleSheets) sheet.disabled = true
    const elements = document.querySelectorAll('*')
    elements.forEach((element, index) => {
      element.removeAttribute('style')
      element.setAttribute('data-n', `${index}`)
    })
    const sheet = new CSSStyleSheet()
    const refused: string[] = []
    targets.forEach(([index, pseudo], row) => {
      const { style } = sheet.cssRules[
        sheet.insertRule(`[data-n="${index}"]${pseudo}{}`, row)
      ] as CSSStyleRule
      properties.forEach((name, column) => {
        style.setProperty(name, values[row][column])
        if (style.getPropertyValue(name) === '') refused.push(`${row} ${column}`)
      })
    })
    document.adoptedStyleSheets = [sheet]
    return refused
  }
  return tab.evaluate(install, JSON.stringify({ targets, properties, values })).then((list) => new Set(list))
}

function valueToReplay(style: Style, property: string) {
  const value = style.getValue(property) ?? ''
  const isRelative =
    RELATIVE.test(value) || (/^(font-size|line-height)$/.test(property) && value.includes('%'))
  const isInherited =
    isRelative && style.properties.includes(property) && style.getCascade(property).inheritedFrom
  return isInherited ? 'inherit' : value
}

/** The properties that Chromium lists in a computed style and that we know. */
export async function commonProperties(tab: Tab, page: Page) {
  const style = page.styleOf(page.elements[0])
  const isKnown = (name: string) => {
    try {
      style.getValue(name)
      return true
    } catch {
      return false
    }
  }
  const names = await tab.evaluate(() => [...getComputedStyle(document.documentElement)])
  return names.filter((name) => !name.startsWith('--') && !LOGICAL.test(name) && isKnown(name))
}

/** Compares every element of the tab's page, and each `::before` and `::after` that either side gives content. */
export async function compare(tab: Tab, page: Page, properties: string[]): Promise<Pair[]> {
  const theirs = await tab.evaluate(() =>
    [...document.querySelectorAll('*')].map((element) => ({
      name: element.localName,
      shown: ['::before', '::after'].filter(
        (pseudo) => !/^(none|normal)$/.test(getComputedStyle(element, pseudo).content),
      ),
    })),
  )
  if (theirs.map(({ name }) => name).join() !== page.elements.map(({ name }) => name).join()) {
    throw new Error("The elements differ from Chromium's")
  }
  const targets = page.elements.flatMap((element, index) => {
    const isShown = (pseudo: string) =>
      theirs[index].shown.includes(pseudo) ||
      !/^(none|normal)$/.test(page.styleOf(element, pseudo).getValue('content')!)
    return ['', ...['::before', '::after'].filter(isShown)].map((pseudo): Target => [index, pseudo])
  })
  const styles = targets.map(([index, pseudo]) => page.styleOf(page.elements[index], pseudo))
  const real = await computed(tab, targets, properties)
  const values = styles.map((style) => properties.map((name) => valueToReplay(style, name)))
  const refused = await replay(tab, targets, properties, values)
  const replayed = await computed(tab, targets, properties)

  return targets.flatMap(([index, pseudo], row) => {
    const set = new Set(styles[row].properties)
    return properties.map((property, column) => ({
      element: `${page.elements[index]}${pseudo}`,
      property,
      ours: styles[row].getValue(property),
      replayed: refused.has(`${row} ${column}`) ? 'refused' : replayed[row][column],
      real: real[row][column],
      isSet: set.has(property),
    }))
  })
}
