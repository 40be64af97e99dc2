import { describe, expect, test } from 'vitest'
import { split } from '../src/index.ts'
import { A, errorOf, expectParts } from './support.ts'

const CHARSET = '@charset "UTF-8";'
const MARKED = `\uFEFF${CHARSET}`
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
  const parts = [MARKED + A, MARKED + rule(text)]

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
    expectParts(input, { encoding: 'gbk' }, [MARKED + rule('é😀')])
  }
})

test('in a sheet of ASCII, which no header can garble, a mark becomes a @charset', () => {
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
  expectParts(input, { encoding: 'utf-16le' }, [MARKED + rule('é')])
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

test('the mark counts toward maxBytes, and opens the entry too', () => {
  const css = `\uFEFF${A}${rule('é')}`
  const maxBytes = Buffer.byteLength(MARKED + A + rule('é'))
  expect(split(css, { maxBytes }).files).toHaveLength(1)
  const { files } = split(css, { maxBytes: maxBytes - 1 })
  expect(files.map(({ code }) => code.indexOf(MARKED))).toEqual([0, 0, 0])
  for (const { code, size } of files) expect(size.bytes).toBe(Buffer.byteLength(code))
})

test('a marked sheet keeps its mark for the sheets that it imports', () => {
  expectParts(`\uFEFF@import "x";`, {}, [`${MARKED}@import "x";`])
})

test('a sheet that changes encoding warns at its import', () => {
  const input = bytes('@charset "windows-1252";\n@import "child.css";', A)
  expect(split(input).warnings).toMatchObject([{ code: 'import-encoding', line: 2, column: 1 }])
})

test('UTF-8 under another @charset keeps its bytes and its label, with a warning', () => {
  const label = '@charset "ISO-8859-1";'
  const parts = [label + A, label + rule('é')]
  const { warnings } = expectParts(bytes(label, A, rule('é')), { maxSelectors: 1 }, parts, [
    'encoding-mismatch',
  ])
  expect(warnings[0]).toMatchObject({ column: 44, message: expect.stringContaining('looks like UTF-8') })
})

test('UTF-8 under another encoding option is read as told, with a warning', () => {
  expectParts(bytes(rule('é')), { encoding: 'latin1' }, [MARKED + rule('Ã©')], ['encoding-mismatch'])
})

test.each([A, CHARSET + A, `@media print{${A}}`, `/* x */${A}`, `\n${A}`])(
  'a mark in mid-file, before %j, is named',
  (joined) => {
    const { warnings } = split(`${A}\n\uFEFF${joined}`)
    expect(warnings).toContainEqual(expect.objectContaining({ code: 'stray-mark', line: 2, column: 1 }))
    for (const { message } of warnings) expect(message).toContain('byte-order mark')
  },
)

test('a mark in a string or a comment is text', () => {
  expect(split(`/*\uFEFF*/${rule('\uFEFF')}`).warnings).toEqual([])
})
