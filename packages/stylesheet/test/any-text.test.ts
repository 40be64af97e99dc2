import { CssSplitterError } from '@css-splitter/core'
import { scan } from '@css-splitter/core/syntax'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { FRAMEWORKS, frameworkCss } from '../../../test/support/frameworks.ts'
import { parse } from '../src/index.ts'
import { allNodes, scraps } from './support.ts'

// For a longer search, set RUNS to a number: each such run has a new seed.
const numRuns = Number(process.env.RUNS ?? 3000)
if (!process.env.RUNS) fc.configureGlobal({ seed: 6 })

/** Makes every node print itself from its parts, instead of as a slice of the source. */
function rewriteWithSame(sheet) {
  for (const node of [sheet, ...allNodes(sheet)]) {
    node.comments = [...node.comments]
    if (node.type === 'declaration-block') node.setSelectors(node.selectors)
    if (node.type !== 'declaration') continue
    expect(String(node.value)).toBe(node.valueText)
    if (
      node.important ||
      node.valueText.endsWith('!important') ||
      scan(node.valueText).closers ||
      scan(String(node)).closers
    )
      continue
    node.important = true
    node.important = false
  }
  return sheet
}

test('any text comes back as it went in', () => {
  fc.assert(
    fc.property(fc.oneof(scraps(), scraps(), fc.string({ unit: 'binary' })), (css) => {
      expect(parse(css).toString()).toBe(css)
      expect(rewriteWithSame(parse(css)).toString()).toBe(css)
    }),
    { numRuns },
  )
})

test.each(FRAMEWORKS)('%s comes back as it went in', (name) => {
  const css = frameworkCss(name)
  expect(parse(css).toString() === css).toBe(true)
  expect(rewriteWithSame(parse(css)).toString() === css).toBe(true)
})

test('adding a node anywhere and removing it again loses none of the text', () => {
  fc.assert(
    fc.property(scraps(), fc.nat(), fc.nat(), (css, which, index) => {
      const sheet = parse(css)
      const lists = [sheet, ...allNodes(sheet)].filter((node) => node.contents?.length)
      fc.pre(lists.length > 0)
      const list = lists[which % lists.length]
      list.remove(list.insertBefore('b{}', list.contents[index % (list.contents.length + 1)])[0])
      expect(sheet.toString().replace(/\s/g, '')).toBe(css.replace(/\s/g, ''))
    }),
    { numRuns },
  )
})

/** What a sheet holds. Stray text is left out, and so are empty rules, as which it may be ended. */
function outline(list) {
  const whole = (text: string) => (text + scan(text).closers).trim()
  return list.contents.flatMap((node) => {
    if (node.type === 'declaration') return [[node.name, whole(node.valueText), node.important]]
    if (node.type === 'unparsed') return []
    const inside = node.contents ? outline(node) : []
    if (/^(declaration-block|keyframe)$/.test(node.type) && inside.length === 0) return []
    return [
      [
        node.type,
        node.name?.replace(/\\$/, '\uFFFD'),
        whole(String(node.selectors ?? node.offsets ?? node.prelude)),
        inside,
      ],
    ]
  })
}

const pick = (items, index: number) => items[index % items.length]

/** Each takes a node of any kind, some text, another node and a number. */
const EDITS = [
  (node) => node.append?.('n{top:1px}'),
  (node) => node.prepend?.('@media n{n{top:1px}}'),
  (node, text) => node.append?.(text),
  (node, text) => node.parent?.replace(node, text),
  (node, _, other) => node.parent && other.parent && node.parent.insertBefore(other, node),
  (node, _, other) => other.parent && node.append?.(other),
  (node) => node.parent?.remove(node),
  (node) => node.addDeclaration?.('left', 2),
  (node, text) => node.addDeclaration?.(text, text, { important: true }),
  (node, text) => node.addComment(text),
  (node, text) => (node.comments = [text]),
  (node) => (node.comments = []),
  (node, text) => node.setSelectors?.(text),
  (node, _, __, index) => node.removeSelector?.(pick(node.selectors, index)),
  (node, text) => 'prelude' in node && (node.prelude = text),
  (node, text) => 'url' in node && (node.url = text),
  (node, text) => 'prefix' in node && (node.prefix = text),
  (node, text) => 'conditions' in node && (node.conditions = text),
  (node, text) => 'offsets' in node && (node.offsets = [text]),
  (node, text) => node.type === 'declaration' && (node.name = text),
  (node, text) => node.type === 'declaration' && (node.value = text),
  (node) =>
    node.type === 'declaration' && !node.valueText.includes('!') && (node.important = !node.important),
  (node, text, _, index) => pick(node.getAllValues?.({ inFunctions: true }) ?? [], index)?.replaceWith(text),
  (node, text, _, index) => {
    const value = pick(node.getAllValues?.({ inFunctions: true }) ?? [], index)
    const field = { string: 'value', url: 'url', keyword: 'name', function: 'name', size: 'unit' }[
      value?.type
    ]
    if (field) value[field] = text
  },
  (node) => node.expandShorthands?.(),
]

const sheets = fc.oneof(
  scraps(),
  scraps(8).map((text) => `a{top:${text}`),
  scraps(4).map(
    (text) =>
      `@import "a" x;@namespace n url(u);a,b{top:f(1px/2,"s") url(u) k${text}}@keyframes k{to{top:0}}`,
  ),
)

test('after any edits to any text, the printed sheet holds just what the model says', () => {
  const step = fc.tuple(fc.nat(EDITS.length - 1), fc.nat(999), fc.nat(999), scraps(3))
  fc.assert(
    fc.property(sheets, fc.array(step, { minLength: 1, maxLength: 6 }), (css, steps) => {
      const sheet = parse(css)
      for (const [edit, one, other, text] of steps) {
        const nodes = [sheet, ...allNodes(sheet)]
        const before = sheet.toString()
        try {
          EDITS[edit](pick(nodes, one), text, pick(nodes, other), other)
        } catch (error) {
          if (!(error instanceof CssSplitterError)) throw error
          expect(sheet.toString()).toBe(before)
        }
        expect(outline(parse(sheet.toString())), sheet.toString()).toEqual(outline(sheet))
      }
    }),
    { numRuns: numRuns * 3 },
  )
})

test('a pretty rendering of any text holds the same, and is rendered the same again', () => {
  const squashed = (css: string) => JSON.stringify(outline(parse(css))).replace(/\s|\\[nrft]/g, '')
  fc.assert(
    fc.property(sheets, (css) => {
      const pretty = parse(css).render('pretty')
      expect(squashed(pretty)).toBe(squashed(css))
      expect(parse(pretty).render('pretty')).toBe(pretty)
    }),
    { numRuns },
  )
})
