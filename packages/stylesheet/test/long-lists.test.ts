import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parse } from '../src/index.ts'

// Long lists are searched through indexes. After any edits, these must answer as a walk through the list would.

const NAMES = ['a', 'a-b', 'a-b-c', 'b', '--a']
const steps = fc.array(fc.tuple(fc.nat(6), fc.nat(99), fc.nat(99)), { maxLength: 60, size: 'max' })
const pick = (items, index: number) => items[index % items.length]
const numbers = (length: number) => Array.from({ length }, (_, index) => index)
const options = { numRuns: 100, seed: 6 }

/** Moves, removes or inserts a child, or leaves the step to `edit`. */
function apply(list, [kind, one, other], text: string, edit: (child) => unknown) {
  const [child, sibling] = [pick(list.contents, one), pick(list.contents, other)]
  if (kind === 0) list.insertBefore(text, sibling)
  else if (kind === 1) list.prepend(child ?? text)
  else if (kind === 2 && child) list.insertBefore(child, sibling)
  else if (kind === 3) list.remove(child)
  else if (kind === 4 && child) edit(child)
}

test('declarations are found by name and prefix after any edits', () => {
  fc.assert(
    fc.property(steps, (all) => {
      const [block] = parse(
        `a{${numbers(60)
          .map((index) => `${pick(NAMES, index)}:${index};`)
          .join('')}}`,
      ).contents
      for (const step of all) {
        const name = pick(NAMES, step[2])
        apply(block, step, `${name}:1${step[1]}px`, (declaration) => (declaration.name = name))
        const walk = (pattern: RegExp) => block.contents.filter((one) => pattern.test(one.name)).join()
        expect(block.getDeclarations(name).join()).toBe(walk(new RegExp(`^${name}$`)))
        expect(block.getDeclarations('a-b-').join()).toBe(walk(/^a-b/))
      }
    }),
    options,
  )
})

test('the first rule with a selector is found after any edits', () => {
  fc.assert(
    fc.property(steps, (all) => {
      const sheet = parse(
        numbers(40)
          .map((index) => `.${pick(NAMES, index)}{top:${index}}`)
          .join(''),
      )
      for (const step of all) {
        const selector = `.${pick(NAMES, step[2])}`
        apply(sheet, step, `${selector}{left:${step[1]}}`, (block) => block.setSelectors(selector))
        if (step[0] < 5) continue
        const matches = sheet.contents.filter((block) => String(block.selectors) === selector)
        const isAll = step[1] < 10
        const removed = sheet.removeDeclarationBlockBySelector(selector, { all: isAll })
        expect(removed.join()).toBe(matches.slice(0, isAll ? Infinity : 1).join())
      }
    }),
    options,
  )
})

test('order holds when very many nodes are inserted at one place', () => {
  const [block] = parse('a{x:first;x:last}').contents
  let before = block.contents[1]
  for (const index of numbers(2000)) {
    const added = block.addDeclaration('x', index, { before })
    if (index % 3 === 0) before = added
  }
  expect(block.getDeclarations('x').join()).toBe(block.contents.join())
})

test('a run of splices does what an array does', () => {
  const splices = fc.array(fc.tuple(fc.integer({ min: -30, max: 30 }), fc.nat(2), fc.nat(40)), {
    maxLength: 30,
    size: 'max',
  })
  fc.assert(
    fc.property(splices, (all) => {
      const sheet = parse(
        numbers(30)
          .map((index) => `.a${index}{}`)
          .join(''),
      )
      let expected = sheet.contents.map(String)
      for (const [step, [start, count, moved]] of all.entries()) {
        const item = sheet.contents[moved] ?? `.b${step}{}`
        sheet.splice(start, count, item)
        expected.splice(start, count, 'here')
        expected = expected
          .filter((text) => text !== String(item))
          .map((text) => (text === 'here' ? String(item) : text))
        expect(sheet.contents.map(String)).toEqual(expected)
      }
    }),
    options,
  )
})

test('selectors are removed one by one, and the others keep their specificity', () => {
  const [block] = parse('#a, b, .c, b, #d i, e {}').contents
  const [a, , c, , d] = block.selectors
  expect([a.specificity.join(), block.removeSelector(a), block.removeSelector(a)]).toEqual([
    '1,0,0',
    true,
    false,
  ])
  expect([block.removeSelector('b'), block.removeSelector('b'), String(block)]).toEqual([
    true,
    false,
    '.c, #d i, e {}',
  ])
  expect([a, c, d].map(({ specificity }) => specificity?.join())).toEqual([undefined, '0,1,0', '1,0,1'])
  block.setSelectors([d, 'b'])
  expect([block.removeSelector('b'), String(block)]).toEqual([true, '#d i {}'])
})

test('many comments are added to a sheet, with other edits in between', () => {
  const sheet = parse('a{}\n')
  for (const text of ['1', '2']) sheet.addComment(text)
  sheet.comments = ['0']
  sheet.addComment('3')
  expect(String(sheet)).toBe('a{}\n/*0*/\n/*3*/\n')
})
