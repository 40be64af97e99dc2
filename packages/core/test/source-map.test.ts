import { compileString } from 'sass'
import { expect, test } from 'vitest'
import { trace as traceText } from '../../../test/support/trace.ts'
import { split } from '../src/index.ts'
import { A, B, errorOf } from './support.ts'

const trace = ({ code, map }, text) => traceText(code, map, text)

const SHEET = '@charset "UTF-8";\n@media print {\n  .a { top: 0 }\n  .b,\n  .c {\n    left: 0;\n  }\n}\n'

test.each([false, true])(
  'wrappers, cut lists and declarations trace to the source (compress: %s)',
  (compress) => {
    const { parts, files } = split(SHEET, {
      maxSelectors: 1,
      sourceMap: true,
      fileName: 'css/a.css',
      compress,
    })
    expect(['@media', '.c', 'left'].map((text) => trace(parts[2], text))).toEqual([
      'a.css:2:1',
      'a.css:5:3',
      'a.css:6:5',
    ])
    expect(trace(parts[1], 'left')).toBe('a.css:6:5')
    expect(parts[2].map).toMatchObject({ version: 3, file: 'a-3.css', sourcesContent: [SHEET] })
    expect(files[0].map).toBeUndefined()
  },
)

test('there is no map unless one is asked for', () => {
  expect(split(A + B, { maxSelectors: 1 }).parts[0]).not.toHaveProperty('map')
})

test('a rule in part 3 traces to its line of its Sass file, from an object, JSON or a data URI', () => {
  const importer = {
    canonicalize: (name) => new URL(`file:///${name}.scss`),
    load: () => ({
      contents: '.x { top: 0 }\n\n.y {\n  .z { left: 0 }\n}\n',
      syntax: 'scss',
      sourceMapUrl: new URL('file:///lib.scss'),
    }),
  }
  const { css, sourceMap } = compileString('@use "lib";\n.main { top: 0 }', {
    url: new URL('file:///main.scss'),
    importers: [importer],
    sourceMap: true,
  })
  const json = JSON.stringify(sourceMap)
  const inline = (data) => `${css}\n/*# sourceMappingURL=data:application/json${data} */`
  for (const [source, map] of [
    [css, sourceMap],
    [css, json],
    [inline(`;base64,${btoa(json)}`), true],
    [inline(`;charset=utf-8,${encodeURIComponent(json)}`), true],
  ]) {
    const { parts } = split(source, { maxSelectors: 1, sourceMap: map })
    expect(trace(parts[1], 'left')).toMatch(/lib\.scss:4:8$/)
    expect(trace(parts[2], '.main')).toMatch(/main\.scss:2:1$/)
    expect(parts[2].map.sources).toHaveLength(1)
  }
})

test.each(['{', '{}', { version: 2 }])('the broken map %j is a clear error', (sourceMap) => {
  expect(errorOf(() => split(A, { sourceMap })).message).toContain('source map cannot be read')
})

test("the source map's ignoreList is kept, by each part's own numbers", () => {
  const sourceMap = {
    version: 3,
    sources: ['own.scss', 'vendor.scss'],
    ignoreList: [1],
    names: [],
    mappings: 'AAAA;ACAA',
  }
  const { parts } = split('.a{top:0}\n.b{top:0}', { maxSelectors: 1, sourceMap })
  expect(parts.map(({ map }) => [map.sources, map.ignoreList])).toEqual([
    [['own.scss'], undefined],
    [['vendor.scss'], [0]],
  ])
})
