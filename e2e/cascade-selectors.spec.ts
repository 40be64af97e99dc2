import { assignStyles } from 'css-splitter/cascade'
import { PSEUDO_CLASSES, PSEUDO_ELEMENTS } from '../packages/stylesheet/src/selectors/pseudos.ts'
import { expect, test } from './support/server.ts'

const ARGUMENTS: [RegExp, string][] = [
  [/nth/, '1'],
  [/picker/, 'select'],
  [/dir/, 'ltr'],
  [/scroll-button/, 'up'],
  [/:(not|is|where)/, ':hover'],
  [/./, 'a'],
]

const written = (name: string) =>
  name
    .replace('*', 'other')
    .replace(':any(', ':-webkit-any(')
    .replace('()', `(${ARGUMENTS.find(([pattern]) => pattern.test(name))![1]})`)

const ODD =
  `:oops | ::oops | :-moz-focusring | :-webkit-any-link | ::-webkit-autofill | :lang("fr") | :lang(a,b) | :dir(oops)
  | :state() | ::part(a b) | ::picker(a) | ::scroll-button(a) | ::slotted(a b) | :host(a b) | :host-context() | :has()
  | :has(a,) | :has(>a) | :has(:has(a)) | :has(:is(:has(a))) | :not() | :is(..a) | :nth-child(n of a,..b) | :hover()
  | ::cue(a,b) | ::cue(a b,c) | ::cue(a,..b) | ::cue(a,:oops) | :host-context(a b) | :host-context(:oops)
  | :before | [a=b s] | x|a | &a | a& | ::before.a | ::before a | ::before :hover | :playing`.split(/\s+\| /)

test('a list is dropped just where Chromium drops it', async ({ page: tab }) => {
  const elements = [...PSEUDO_ELEMENTS].map(written)
  const names = [...[...PSEUDO_CLASSES].map(written), ...elements]
  const selectors = [
    ...[...names, ...ODD].flatMap((name) => [name, `:not(${name})`, `:is(${name})`, `:has(${name})`]),
    ...elements.flatMap((element) => names.map((name) => element + name)),
  ]
  const css = selectors.map((selector, index) => `p,${selector}{--n${index}:1}`).join('\n')
  const html = `<!doctype html><style>${css}</style><p>`
  await tab.setContent(html)
  const theirs = await tab.$eval(
    'p',
    (p, count) => {
      const style = getComputedStyle(p)
      return Array.from({ length: count }, (_, index) => style.getPropertyValue(`--n${index}`) === '1')
    },
    selectors.length,
  )
  const style = (await assignStyles(html)).styleOf('p')
  expect(new Set(theirs).size).toBe(2)
  expect(selectors.filter((_, index) => theirs[index] !== (style.getValue(`--n${index}`) === '1'))).toEqual(
    [],
  )
})

for (const state of ['hover', 'active', 'focus', 'focus-visible', 'focus-within', 'target']) {
  test(`a forced :${state} styles a page as in Chromium's developer tools`, async ({ page: tab }) => {
    const css = `:${state}{order:1} a:not(:${state}){top:1px} a:${state} b{left:1px} a:${state}+a{right:1px}
      p:has(:${state}){bottom:1px} :focus-within{z-index:1}`
    const html = `<!doctype html><style>${css}</style><p><a id="chosen" href="x"><b></b></a><a href="y"></a>`
    const properties = ['order', 'top', 'left', 'right', 'bottom', 'z-index', 'outline-style']
    await tab.setContent(html)
    const tools = await tab.context().newCDPSession(tab)
    await tools.send('DOM.enable')
    await tools.send('CSS.enable')
    const { root } = await tools.send('DOM.getDocument')
    const { nodeId } = await tools.send('DOM.querySelector', { nodeId: root.nodeId, selector: '#chosen' })
    // An element that really has the focus matches :focus-within too.
    const forcedPseudoClasses = state === 'focus' ? [state, 'focus-within'] : [state]
    await tools.send('CSS.forcePseudoState', { nodeId, forcedPseudoClasses })
    const theirs = await tab.$$eval(
      '*',
      (all, names) =>
        all.map((element) => names.map((name) => getComputedStyle(element).getPropertyValue(name))),
      properties,
    )
    const page = await assignStyles(html, { force: { [state]: '#chosen' } })
    expect(
      page.elements.map((element) => properties.map((name) => page.styleOf(element).getValue(name))),
    ).toEqual(theirs)
  })
}
