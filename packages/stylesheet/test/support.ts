import fc from 'fast-check'
import { parse } from '../src/index.ts'

/** The text of a sheet after an edit, which is also handed the first node. */
export function edited(css: string, edit: (sheet, first) => unknown) {
  const sheet = parse(css)
  edit(sheet, sheet.contents[0])
  return sheet.toString()
}

export function allNodes(list) {
  return list.contents.flatMap((node) => [node, ...(node.contents ? allNodes(node) : [])])
}

// oxfmt-ignore
const SCRAPS = [
  'a', '.b', '#c', '&', 'top', '--x', '0', '1px', ':', ':', ';', ';', ',', '{', '{', '}', '}', '(', ')', '[', ']', ' ', ' ',
  '\n', '\r\n', '\r', '\f', '\t', '"', "'", '\\', '\\9', '/*', '*/', '/* c */', '/*! l */', '/', '*', '!', '!important', '<!--', '-->',
  'url(', 'url(x)', 'f(', '"s"', '\uFEFF', '\0', 'é', '😀', '@', '@media x', '@font-face', '@keyframes k', '@scope', '@import "i"',
  '@charset "utf-8"', '@namespace n "u"', 'a{top:0}', 'a{top:0;', 'top:0;', 'margin:0 1px', '@media x{', '#fff', 'rgb(1,2,3)',
]

/** Text made of the pieces of CSS in any order, so mostly broken. */
export const scraps = (maxLength = 24) =>
  fc.array(fc.constantFrom(...SCRAPS), { maxLength, size: 'max' }).map((parts) => parts.join(''))
