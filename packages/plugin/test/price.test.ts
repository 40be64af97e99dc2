import { brotliCompressSync, constants } from 'node:zlib'
import legacy from '@vitejs/plugin-legacy'
import { expect, test } from 'vitest'
import { frameworkCss } from '../../../test/support/frameworks.ts'
import { APP, buildApp, sheet, stylesheetsOf } from '../../../test/support/vite-app.ts'
import cssSplitter from '../src/vite.ts'

const brotli = (text) => brotliCompressSync(text, { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } }).length
const kB = (texts) => `${(texts.reduce((sum, text) => sum + brotli(text), 0) / 1000).toFixed(1)} kB`
const BOOTSTRAP = frameworkCss('Bootstrap 5')

async function build(options, css, config = {}) {
  const { files, infos, warnings } = await buildApp(
    { ...APP, 'main.css': css },
    { plugins: [cssSplitter(options)], ...config },
  )
  const parts = stylesheetsOf(files['index.html']).map((href) => files[href.slice(1)])
  const whole = files[/✓ split (\S+)/.exec(infos.join('\n'))?.[1]]
  return { log: infos.join('\n'), warnings, parts, whole }
}

test("'cache' gives a first visit's size against the unsplit file, and an edit's", async () => {
  const { log, warnings, parts, whole } = await build({ preset: 'cache' }, BOOTSTRAP)
  expect(log).toContain(
    `into ${parts.length} parts: first visit ${kB(parts)} brotli (unsplit ${kB([whole])}, +`,
  )
  const edit = 1000 * Number(/a typical edit ([\d.]+) kB/.exec(log)[1])
  expect(edit).toBeGreaterThan(Math.min(...parts.map(brotli)))
  expect(edit).toBeLessThan(Math.max(...parts.map(brotli)))
  expect(log).toContain('Pages that link the parts do not download it')
  expect(warnings).toEqual([])
})

test("'paint' gives what blocks a phone", async () => {
  const { log, parts } = await build(
    { preset: 'paint' },
    `${sheet('a', 900)}@media (min-width:900px){${sheet('b', 2000)}}`,
  )
  expect(log).toContain(`, ${kB([parts[0]])} block a phone`)
})

test('reportCompressedSize: false leaves the sizes out', async () => {
  const { log } = await build({ preset: 'cache' }, BOOTSTRAP, { build: { reportCompressedSize: false } })
  expect(log).toMatch(/^✓ split \S+ into \d+ parts$/m)
})

test.each([
  ['5 kB', [expect.stringMatching(/first visit grow by \d+% in brotli.*Raise or remove maxBytes/)]],
  ['100 kB', []],
])(
  "the user's limit of %s gets a warning if a first visit grows by over a third",
  async (maxBytes, expected) => {
    expect(
      (await build({ preset: 'cache', maxBytes }, BOOTSTRAP)).warnings.filter(
        (each) => !each.includes('over maxBytes'),
      ),
    ).toEqual(expected)
  },
)

test.each([
  [
    frameworkCss('Pure 0.6').slice(500).repeat(12),
    /index-.*: parts would lose more in compression on a first visit/,
  ],
  [APP['main.css'], /index-.*: it is too small to be worth splitting/],
])('the log says why a stylesheet stays whole (%#)', async (css, reason) => {
  const { log, parts } = await build({ preset: 'cache' }, css, { build: { cssMinify: false } })
  expect([log, parts.length]).toEqual([expect.stringMatching(reason), 1])
})

test('the log says why nothing is split when all CSS is in legacy scripts', async () => {
  const plugins = [legacy({ renderModernChunks: false, polyfills: false }), cssSplitter({ preset: 'cache' })]
  const { log } = await build({}, BOOTSTRAP, { plugins })
  expect(log).toMatch(/unsplit:\n {2}the CSS in assets\/index-legacy.*: the script puts it in a <style>/)
})
