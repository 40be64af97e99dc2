// Chromium finds the CSS that is newer than our parsers. Updating these packages renews the samples.

import { readFileSync } from 'node:fs'
import type { Page } from '@playwright/test'
import { CssSplitterError, split } from 'css-splitter'
import { assignStyles } from 'css-splitter/cascade'
import postcss, { type AtRule, type Node } from 'postcss'
import { expect, test } from './support/server.ts'

const SHEETS = [
  'daisyui/daisyui.css',
  'nhsuk-frontend/dist/nhsuk/nhsuk-frontend.css',
  'open-props/open-props.min.css',
  'open-props/normalize.min.css',
  'open-props/buttons.min.css',
]

const GROUP_RULE = /^(media|supports|container|layer|scope|starting-style)$/
const BLOCK = '{--applies:1}'

/** One prelude or declaration, as a rule on one line. A selector is listed after one that matches a `<p>`. */
interface Sample {
  kind: 'prelude' | 'declaration'
  css: string
}

function isInside(node: Node, test: (ancestor: Node) => boolean): boolean {
  return Boolean(node.parent) && (test(node.parent!) || isInside(node.parent!, test))
}

function samplesOf(sheets: string[]): Sample[] {
  const samples = new Map<string, Sample>()
  const add = (kind: Sample['kind'], text: string) => {
    const css = text.replace(/\s*\n\s*/g, ' ')
    samples.set(css, { kind, css })
  }
  const isOpaque = (node: Node) => node.type === 'atrule' && !GROUP_RULE.test((node as AtRule).name)
  for (const sheet of sheets) {
    postcss.parse(sheet, { map: { prev: false } }).walk((node) => {
      if (isInside(node, isOpaque)) return
      if (node.type === 'decl') add('declaration', `span{${node}}`)
      if (node.type === 'rule') {
        const isNested = isInside(node, ({ type }) => type === 'rule')
        add('prelude', isNested ? `p{&,${node.selector}${BLOCK}}` : `p,${node.selector}${BLOCK}`)
      }
      if (node.type !== 'atrule') return
      if (!node.nodes) add('prelude', `${node};`)
      else add('prelude', isOpaque(node) ? `${node}` : `@${node.name} ${node.params}{p${BLOCK}}`)
    })
  }
  return [...samples.values()]
}

const packageSamples = () =>
  samplesOf(SHEETS.map((path) => readFileSync(new URL(`../node_modules/${path}`, import.meta.url), 'utf8')))

async function keptByChromium(tab: Page, samples: Sample[]): Promise<Sample[]> {
  const kept = await tab.evaluate(
    (texts) =>
      texts.map((css) => {
        const sheet = new CSSStyleSheet()
        sheet.replaceSync(css)
        const [rule] = sheet.cssRules
        return rule instanceof CSSStyleRule ? rule.style.length + rule.cssRules.length > 0 : Boolean(rule)
      }),
    samples.map(({ css }) => css),
  )
  return samples.filter((_, index) => kept[index])
}

/** Each sample that `split` warns of or refuses, with the message. */
function calledFaulty(samples: Sample[], options = {}): string[] {
  let messages: string[]
  try {
    const { warnings } = split(samples.map(({ css }) => css).join('\n'), options)
    messages = warnings.map(({ message }) => message)
  } catch (error) {
    if (!(error instanceof CssSplitterError)) throw error
    messages = [error.message]
  }
  if (messages.length === 0) return []
  if (samples.length === 1) return [`${samples[0].css} → ${messages[0].split('\n')[0]}`]
  // Halving finds every one in far fewer calls than one for each sample.
  const middle = samples.length >> 1
  return [samples.slice(0, middle), samples.slice(middle)].flatMap((half) => calledFaulty(half, options))
}

/** A page whose line `n + 2` has the sample `n`. */
const pageOf = (rules: string[], body: string) => `<!doctype html><style>\n${rules.join('\n')}</style>${body}`

async function silentlyDroppedDeclarations(samples: Sample[]): Promise<Sample[]> {
  const rules = samples.map(({ css }, index) => css.replace('span', `#n${index}`))
  const body = samples.map((_, index) => `<span id="n${index}"></span>`).join('')
  const page = await assignStyles(pageOf(rules, body), { inherit: false })
  const reported = new Set(page.warnings.map(({ line }) => line - 2))
  const spans = page.select('span')
  return samples.filter(
    (_, index) => page.styleOf(spans[index]).properties.length === 0 && !reported.has(index),
  )
}

async function silentlyDroppedRules(tab: Page, samples: Sample[]): Promise<Sample[]> {
  const html = pageOf(
    samples.map(({ css }, index) => css.replace('--applies', `--n${index}`)),
    '<p>',
  )
  await tab.setContent(html)
  const theirs = new Set(await tab.$eval('p', (p) => [...p.computedStyleMap().keys()]))
  const page = await assignStyles(html)
  const ours = new Set(page.styleOf('p').properties)
  const reported = new Set(page.warnings.map(({ line }) => line - 2))
  return samples.filter(({ css }, index) => {
    // This page has no container, but another could.
    const mayApply = theirs.has(`--n${index}`) || css.startsWith('@container')
    return mayApply && !ours.has(`--n${index}`) && !reported.has(index)
  })
}

async function silentlyDropped(tab: Page, samples: Sample[]): Promise<string[]> {
  const ofKind = (wanted: Sample['kind']) => samples.filter(({ kind }) => kind === wanted)
  const declarations = await silentlyDroppedDeclarations(ofKind('declaration'))
  const rules = await silentlyDroppedRules(tab, ofKind('prelude'))
  return [...declarations, ...rules].map(({ css }) => css)
}

test('split calls nothing faulty that Chromium keeps', async ({ page: tab }) => {
  const kept = await keptByChromium(tab, packageSamples())
  expect(kept.length).toBeGreaterThan(5000)
  expect.soft(calledFaulty(kept), 'by default').toEqual([])
  // Chromium keeps any `@media` rule, even IE's `screen\0`, which no standard has.
  const standard = kept.filter(({ css }) => !/^@media.*\\[09]/.test(css))
  expect.soft(calledFaulty(standard, { standard: '3.0' }), "with standard: '3.0'").toEqual([])
})

test('the cascade drops nothing silently that Chromium keeps', async ({ page: tab }) => {
  const kept = await keptByChromium(tab, packageSamples())
  expect(kept.length).toBeGreaterThan(5000)
  expect(await silentlyDropped(tab, kept)).toEqual([])
})

test('both judges can fail', async ({ page: tab }) => {
  // The cascade is quiet about prefixed names, and Chromium has this one.
  const css = `a:has(b){-webkit-locale:"en";color:redd} a:oops{top:0} @supports (-webkit-locale:"en"){}`
  const kept = await keptByChromium(tab, samplesOf([css]))
  expect(kept.map(({ css }) => css).join()).not.toMatch(/redd|oops/)
  expect(calledFaulty(kept, { standard: '2.1' })).toContainEqual(expect.stringContaining('a:has(b)'))
  expect(await silentlyDropped(tab, kept)).toEqual([
    'span{-webkit-locale:"en"}',
    `@supports (-webkit-locale:"en"){p${BLOCK}}`,
  ])
})
