import { describe, expect, test } from 'vitest'
import { split } from '../src/index.ts'
import { A, errorOf, expectParts } from './support.ts'

const CHARSET = '@charset "UTF-8";'
const bytes = (...pieces) => Buffer.concat(pieces.map((piece) => Buffer.from(piece)))
const rule = (text) => `.b{content:"${text}"}`
const ruleBytes = (codes) => bytes('.b{content:"', codes, '"}')

// The second bytes of 表 and 乗 are a backslash in ASCII.
const LEGACY = [
  ['windows-1252', [0x80, 0xe9, 0x93], '€é“'],
  ['ISO-8859-1', [0x80, 0xe9], '€é'],
  ['Shift_JIS', [0x93, 0xfa, 0x95, 0x5c], '日表'],
  ['GBK', [0xd6, 0xd0, 0x81, 0x5c], '中乗'],
] as const

describe.each(LEGACY)('%s', (encoding, codes, text) => {
  const parts = [CHARSET + A, CHARSET + rule(text)]

  test('from the option', () => {
    expectParts(bytes(A, ruleBytes(codes)), { maxSelectors: 1, encoding }, parts)
  })

  test('from @charset, which beats the option', () => {
    expectParts(
      bytes(`@charset "${encoding}";`, A, ruleBytes(codes)),
      { maxSelectors: 1, encoding: 'koi8-r' },
      parts,
    )
  })

  test('read as UTF-8, it is an error that names the line and the option', () => {
    const error = errorOf(() => split(bytes(`${A}\r\n`.repeat(999), ruleBytes(codes))))
    expect(error).toMatchObject({ code: 'invalid-encoding', line: 1000 })
    expect(error.message).toContain('encoding option')
  })
})

test('a byte-order mark beats @charset and the option', () => {
  const text = `\uFEFF@charset "koi8-r";${rule('é😀')}`
  const utf16 = Buffer.from(text, 'utf16le')
  for (const input of [text, bytes(text), utf16, Buffer.from(utf16).swap16()]) {
    expectParts(input, { encoding: 'gbk' }, [CHARSET + rule('é😀')])
  }
})

test('a mark becomes a @charset, once', () => {
  expectParts(`\uFEFF${A}`, {}, [CHARSET + A])
  expectParts(`\uFEFF@charset "utf-8";${A}`, {}, [`@charset "utf-8";${A}`])
})

test('plain UTF-8 gets no @charset, and a view into a larger buffer is read alone', () => {
  expectParts(new Uint8Array(bytes('xx', rule('é\uFFFD'), 'yy')).subarray(2, -2), {}, [rule('é\uFFFD')])
})

test('a @charset that says UTF-16 in ASCII means UTF-8', () => {
  expectParts(bytes('@charset "utf-16";', rule('é')), {}, [`@charset "utf-16";${rule('é')}`])
})

test('UTF-16 without a mark needs the option', () => {
  const input = Buffer.from(rule('é'), 'utf16le')
  expect(errorOf(() => split(input)).message).toContain('UTF-16 without a byte-order mark')
  expectParts(input, { encoding: 'utf-16le' }, [CHARSET + rule('é')])
})

test.each([
  ['a wrong @charset', bytes('@charset "UTF-8";\n.a{b:"', [0xe9], '"}'), {}, '@charset rule', 2, 7],
  ['half a character', bytes('\n\n/*', [0x93]), { encoding: 'shift_jis' }, 'shift_jis', 3, 3],
  ['a lone surrogate', Buffer.from('\uFEFF\na\ud800b', 'utf16le'), {}, 'byte-order mark', 2, 2],
])('%s is an error, never a replacement character', (_, input, options, cause, line, column) => {
  expect(errorOf(() => split(input, options))).toMatchObject({
    line,
    column,
    message: expect.stringContaining(cause),
  })
})
