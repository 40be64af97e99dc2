import fc from 'fast-check'
import { doubtsOf, isWidelySupported } from '../packages/core/src/read/support/doubts.ts'
import { parsePreludes } from '../packages/core/src/read/parse/visitor.ts'
import { testInBothBrowsers } from './support/browsers.ts'
import { expect } from './support/server.ts'

const seed = Number(process.env.CSS_SPLITTER_SEED ?? 4095)
const words = (text: string) => fc.constantFrom(...text.trim().split(/\s+/))

const PSEUDO_CLASSES = `:hover :focus :root :empty :first-child :only-of-type :checked :visited :focus-visible :blank
  :host :scope :optional :indeterminate :fullscreen :current :playing :-moz-focusring :-webkit-autofill :HOVER :hov\\65r`
const PSEUDO_ELEMENTS = `::before :after ::first-line ::marker ::selection ::placeholder ::backdrop ::cue
  ::-webkit-scrollbar ::-moz-range-thumb ::details-content ::file-selector-button ::view-transition`
const ARGUMENTS = `x fr "fr" fr,de ltr up select * initial none default 2 -n+3 2n-1 odd +3 1.5 n-2 -- --a \\31 a.b`
const FUNCTIONS = `:lang :dir :state :nth-child :nth-last-of-type :nth-col ::part ::highlight ::picker
  ::view-transition-group ::scroll-button`

const { selector } = fc.letrec((tie) => ({
  simple: fc.oneof(
    { maxDepth: 2, depthIdentifier: 'selector' },
    words(`a x --a * *|a |a s|a .a .x .\\31 .--b #c #-d & [a] [a=b] [a|="b"] [s|a] [*|a~=b]`),
    fc.constantFrom('[a=b i]', '[a="b"s]', '[a=b x]', '[ a = i ]', '/**/'),
    words(PSEUDO_CLASSES),
    words(PSEUDO_ELEMENTS),
    fc.tuple(words(FUNCTIONS), words(ARGUMENTS)).map(([name, argument]) => `${name}(${argument})`),
    fc
      .tuple(
        fc.constantFrom(':not(', ':is(', ':has(', ':has(>', ':host(', '::slotted(', ':nth-child(2 of '),
        fc.array(tie('selector'), { minLength: 1, maxLength: 2 }),
      )
      .map(([opening, list]) => `${opening}${list.join(',')})`),
  ),
  selector: fc
    .array(fc.tuple(fc.constantFrom('', '', '', ' ', '>', ' + ', '~', '>>>', '||'), tie('simple')), {
      minLength: 1,
      maxLength: 3,
    })
    .map((steps) => steps.flat().slice(1).join('')),
}))

testInBothBrowsers(
  'a selector without doubts is kept, and equal doubts are decided alike',
  async ({ page }) => {
    const generated = [...new Set<string>(fc.sample(selector, { seed, numRuns: 40_000 }))]
    const results = parsePreludes(generated.map((prelude) => ({ prelude })))
    const selectors = generated.filter((_, index) => !results[index].problem)
    const kept = await page.evaluate((selectors) => {
      const sheet = new CSSStyleSheet()
      return selectors.map((each) => {
        sheet.replaceSync(`${each}{top:0}`)
        return sheet.cssRules.length === 1
      })
    }, selectors)

    const doubts = selectors.map((each) => doubtsOf(each, { prefixes: new Set() }))
    // Every doubt of a kept selector is one that this browser accepts.
    const accepted = new Set(doubts.filter((_, index) => kept[index]).flat())
    const isExplained = (doubt) => !accepted.has(doubt) && !isWidelySupported(doubt)
    const dropped = selectors.flatMap((each, index) => (kept[index] ? [] : [{ each, doubts: doubts[index] }]))
    expect(dropped.filter(({ doubts }) => !doubts.some(isExplained))).toEqual([])
    expect(dropped.length).toBeGreaterThan(500)
    expect(doubts.filter(({ length }) => length === 0).length).toBeGreaterThan(500)
  },
)
