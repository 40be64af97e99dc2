import fc from 'fast-check'
import { parse } from 'parse5'
import { expect, test } from 'vitest'
import { readMarkup } from '../src/page/markup.ts'

/** What a full HTML parser finds. */
function parsedTags(html: string) {
  const tags = []
  const visit = (node) => {
    if (['link', 'style', 'script'].includes(node.tagName)) {
      const attributes = Object.fromEntries(node.attrs.map(({ name, value }) => [name, value]))
      const text = node.childNodes.map(({ value }) => value).join('')
      tags.push({ name: node.tagName, start: node.sourceCodeLocation.startOffset, attributes, text })
    } else for (const child of (node.content ?? node).childNodes ?? []) visit(child)
  }
  visit(parse(html, { sourceCodeLocationInfo: true, scriptingEnabled: false }))
  return tags.sort((one, other) => one.start - other.start)
}

const scannedTags = (html: string) =>
  readMarkup(html).tags.map(({ name, start, attributes, text }) => ({
    name,
    start,
    attributes: Object.fromEntries(attributes),
    text,
  }))

const LINKS = [
  '<link rel=stylesheet href=a.css>',
  '<LINK HREF="a&amp;b&#46;css" href=c/>',
  "<link title='>' a = b c>",
]
const NAMES = 'style script textarea title xmp iframe template noscript p link linked'.split(' ')
const SCRAPS = `<!-- --> --!> <!--> <! <? </ < > / = " ' x &lt;`.split(' ')
const TAGS = NAMES.flatMap((name) => [`<${name}>`, `</${name}>`, `<${name} `])
const PIECES = [...LINKS, ...TAGS, ...SCRAPS, ' ', '\n', '<a b="']

test('finds the tags that parse5 finds, with their attributes and text', () => {
  const pages = fc
    .array(fc.constantFrom(...PIECES), { maxLength: 14, size: 'max' })
    .map((pieces) => `<body>${pieces.join('')}`)
  fc.assert(
    fc.property(pages, (html) => void expect(scannedTags(html)).toEqual(parsedTags(html))),
    { numRuns: 5000, seed: Number(process.env.CSS_SPLITTER_SEED ?? 1) },
  )
})

test('an element of SVG or XHTML may close itself', () => {
  expect(readMarkup('<svg><title/><style/></svg><link>').tags.map(({ name }) => name)).toEqual([
    'style',
    'link',
  ])
  expect(readMarkup('<script src="a"/><link/>', { isXml: true }).tags.map(({ name }) => name)).toEqual([
    'script',
    'link',
  ])
})

test('a page of a million tags is no harder than a small one', () => {
  expect(readMarkup(`${'<p class="a">text'.repeat(1_000_000)}<link>`).tags).toHaveLength(1)
})
