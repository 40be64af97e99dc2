import { expect, test } from 'vitest'
import { assignStyles } from '../../cascade/src/index.ts'
import { markupForIe } from '../src/entries/pages.ts'

async function versionsSeeing(html: string) {
  const pages = await Promise.all([6, 7, 8, 9].map((version) => assignStyles(markupForIe(html, version))))
  return [6, 7, 8, 9].filter((_, index) => pages[index].select('b').length > 0).join('')
}

test.each([
  ['IE', '6789'],
  ['IE 7', '7'],
  ['lt IE 9', '678'],
  ['LTE ie7', '67'],
  ['gt IE 5.5000', '6789'],
  ['gte IE 8', '89'],
  ['!IE', ''],
  ['!(IE 7)', '689'],
  ['(gt IE 6)&amp(lt IE 9)', ''],
  ['(gt IE 6)&(lt IE 9)&!(IEMobile)', '78'],
  ['(IE 6)|(IE 8)|(IE 9)', '689'],
  ['IE 6 | IE 7 & IE 8', '6'],
  ['mso', ''],
])('[if %s]', async (condition, versions) => {
  expect(await versionsSeeing(`<!--[if ${condition}]><b></b><![endif]-->`)).toBe(versions)
})

test.each([
  ['<![if gt IE 7]><b></b><![endif]>', '89'],
  ['<!--[if gt IE 8]><!--><b></b><!--<![endif]-->', '9'],
  ['<!--[if !IE]> --><b></b><!-- <![endif]-->', ''],
  ['<!--[if !IE]>--><i></i><!--<![endif]--><b></b>', '6789'],
  ['<!--[if lt IE 9]><![if !IE 6]><b></b><![endif]><![endif]-->', '78'],
  ['<!--[if IE 6]><i></i><![endif]--><!--[if IE 7]><b></b><![endif]-->', '7'],
  ['<script>"<![if !IE]>"</script><b></b><script>"<![endif]>"</script>', '6789'],
  ['<!--[if IE]><b></b>-->', ''],
])('%s', async (html, versions) => {
  expect(await versionsSeeing(html)).toBe(versions)
})

test('positions stay', async () => {
  const page = await assignStyles(
    markupForIe('<!--[if IE 6]>\n<i>\n<![endif]--><!--[if IE]><b><![endif]-->', 9),
  )
  expect(page.select('b')).toMatchObject([{ line: 3, column: 25 }])
})
