import { expect, test } from 'vitest'
import { readPageSheets } from '../src/entries/pages.ts'

const link = (href: string) => `<link rel=stylesheet href=${href}>`
const seen = (html: string) =>
  readPageSheets(html).tags.map(
    (tag) => `${tag.attributes.get('href') ?? tag.text} ${tag.isSeenByModern} ${tag.ieVersions.join('')}`,
  )

test('tells which browsers see each tag, and counts for the IE that sees most', () => {
  const html = `${link('all')}
    <!--[if gt IE 9]><!-->${link('whole')}<!--<![endif]-->
    <!--[if lte IE 9]>${link('part')}<![endif]-->
    <!--[if IE 7]><style>a{}</style><![endif]--><!--[if IE 8]><style>b{}</style><![endif]-->
    <noscript><!--[if IE 9]>${link('quiet')}<![endif]--></noscript>`
  expect(seen(html)).toEqual([
    'all true 6789',
    'whole true ',
    'part false 6789',
    'a{} false 7',
    'b{} false 8',
    'quiet false 9',
  ])
  expect(readPageSheets(html).ieSheetCount).toBe(3)
})

test('gives offsets into the source, and decoded attributes', () => {
  const tag = `<LINK title='>' HREF="a.css?x&amp;y" rel=preload as=style>`
  const html = `<base href=/b/>\r\n😀<!--[if IE]>\r\n${tag}<![endif]-->`
  const { tags, baseHref } = readPageSheets(html)
  const { start, end } = tags[0]!.attributeSpans.get('href')!
  expect(html.slice(tags[0]!.start, tags[0]!.end)).toBe(tag)
  expect(html.slice(start, end)).toBe('HREF="a.css?x&amp;y"')
  expect([tags[0]!.attributes.get('href'), tags[0]!.isSheet, baseHref]).toEqual(['a.css?x&y', false, '/b/'])
})

test('passes over what only looks like a tag, and does not count a template', () => {
  const html = `<!-- ${link('a')} --><script>'${link('b')}'</script><textarea>${link('c')}</textarea><template>${link('d')}</template>`
  expect(readPageSheets(html)).toMatchObject({ tags: [{ isInTemplate: true }], ieSheetCount: 0 })
})
