import { expect, test } from 'vitest'
import { importsOf } from '../src/css.ts'

const liveImports = (css: string) => importsOf(css).flatMap(({ url, isLive }) => (isLive ? url : []))

test.each(['@import "a.css', '@import url(a.css', "@import url('a.css"])(
  'the end of a stylesheet closes %s',
  (css) => {
    expect(liveImports(css)).toEqual(['a.css'])
  },
)

test('imports take effect however they are written, but not after a rule', () => {
  const live = `@import"a";@import/* "x" */url( b );@IMPORT URL( 'c\\2e css' ) print;@import url("d" cross-origin(anonymous));@import e;`
  expect(liveImports(`${live}a{top:0}@import "late";`)).toEqual(['a', 'b', 'c.css', 'd'])
})
