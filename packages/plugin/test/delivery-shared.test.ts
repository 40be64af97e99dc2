// Stylesheets that share text, and tools that edit each part alone. The plugin's check and the command must agree.

import { describe, expect, test } from 'vitest'
import { makeFolder } from '../../../test/support/folders.ts'
import { APP, buildApp, page, sheet } from '../../../test/support/vite-app.ts'
import { cli } from '../../cli/test/support.ts'
import cssSplitter from '../src/vite.ts'
import {
  addToHead,
  all,
  build,
  cssNames,
  eachSheet,
  editing,
  LINK,
  PARTS,
  replaceIn,
  swap,
} from './other-plugins.ts'

const link = (href) => `<link rel="stylesheet" href="${href}">`
const script = (src) => `<script type="module" src="${src}"></script>`
const LIBRARY = sheet('l', 30)
const DESKTOP = `@media (min-width:900px){${sheet('d', 30)}}`

async function codesOfCheck(folder) {
  const { findings, warnings } = JSON.parse((await cli(folder, 'check . --no-ie --json')).stdout)
  return [...findings, ...warnings].map(({ code }) => code)
}

describe.each([
  { preset: 'paint', media: 200 },
  { preset: 'cache', maxBytes: 300 },
  { preset: 'ie', maxSelectors: 10 },
  { load: 'link', maxSelectors: 10 },
  { maxSelectors: 10 },
])('with %j, a build passes', (options) => {
  test.each([
    [
      'whose one stylesheet is a part of another',
      {
        'index.html': page('', link('/site.css')),
        'other.html': page('', link('/desktop.css')),
        'site.css': `@import "desktop.css";${sheet('s', 5)}`,
        'desktop.css': DESKTOP,
      },
    ],
    [
      'whose stylesheets import one library, and are also loaded lazily',
      {
        'index.html': page(script('/main.js')),
        'other.html': page(script('/other.js')),
        'main.js': "import './a.js'\nimport './b.css'",
        'other.js': "window.load = () => import('./a.js')",
        'a.js': "import './a.css'\nconsole.log('a')",
        'a.css': LIBRARY + sheet('a', 5),
        'b.css': LIBRARY + sheet('b', 5),
      },
    ],
    [
      'whose lazy stylesheets have one name and one library',
      {
        'index.html': page(script('/main.js')),
        'main.js': "window.load = [() => import('./a/page.js'), () => import('./b/page.js')]",
        'a/page.js': "import './page.css'\nconsole.log('a')",
        'b/page.js': "import './page.css'\nconsole.log('b')",
        'a/page.css': LIBRARY + sheet('a', 15),
        'b/page.css': LIBRARY + DESKTOP + sheet('b', 15),
      },
    ],
  ])('%s', async (_, app) => {
    const root = makeFolder(app)
    const input = Object.keys(app).flatMap((name) => (name.endsWith('.html') ? `${root}/${name}` : []))
    const { outDir, warnings } = await buildApp(root, {
      plugins: [cssSplitter(options)],
      build: { manifest: true, rollupOptions: { input } },
    })
    expect(warnings.filter((text) => /loads|joined|lists/.test(text))).toEqual([])
    expect(await codesOfCheck(outDir)).toEqual([])
  })
})

test.each([(css) => css.replace('}', ';top:0}'), (css) => `${css}.m10{z-index:0}`])(
  'a stylesheet that shares rules with a part does not stand for it (%#)',
  async (change) => {
    const alike = (files) => void (files['alike.css'] = change(files[PARTS[1]]))
    const replace = replaceIn('index.html', PARTS[1], 'alike.css')
    await expect(build('link', editing(all(alike, replace)))).rejects.toThrow('no longer loads part 2')
  },
)

test('copies of the parts under revised names are checked, although the originals are left', async () => {
  const revise = (files) => {
    for (const name of PARTS) files[name.replace('.css', '.v2.css')] = files[name]
    files['index.html'] = files['index.html'].replaceAll('.css', '.v2.css')
  }
  const edit = all(revise, swap('index.html', 'index-1', 'index-2'))
  await expect(build('link', editing(edit))).rejects.toThrow('in the order 2, 1, 3')
})

test('two copies of the parts are not said to be as without the split', async () => {
  const again = addToHead((files) => files['index.html'].match(LINK).join(''))
  const { warnings } = await build('link', editing(again))
  expect(warnings).toEqual([expect.stringContaining('The second copy can override')])
  expect(warnings[0]).not.toContain('without the split')
})

test.each([
  ['the entry script', 'index.js', (files) => `;window.all=${JSON.stringify(cssNames(files))}`],
  ['a script that no page names', 'list.js', () => `export default ${JSON.stringify(PARTS.toReversed())}`],
])('a list in %s that is not known to be loaded gets a warning', async (_, name, render) => {
  const { warnings } = await build(
    'link',
    editing((files) => (files[name] = (files[name] ?? '') + render(files))),
  )
  expect(warnings).toContainEqual(expect.stringMatching(/If anything loads|may do no harm/))
})

describe.each(['entry', 'whole'])('with fallback: %j, a purger that reads each file alone', (fallback) => {
  /** Removes a definition from each file that does not use it. */
  const purge = (definition, use) =>
    eachSheet((css) => (css.includes(use) ? css : css.replace(definition, '')))
  const run = (first, last, edit, options = {}) =>
    buildApp(
      { ...APP, 'main.css': first + sheet('m', 25) + last },
      { plugins: [cssSplitter({ maxSelectors: 10, load: 'link', fallback, ...options }), editing(edit)] },
    )

  test.each([
    ['--brand', ':root{--brand:red}', 'color:var(--brand)', /:root\{.*?\}/],
    ['--brand', '.m0{--brand:red;top:0}', 'color:var(--brand)', '--brand:red;'],
    ['@keyframes spin', '@keyframes spin{to{top:0}}', 'animation:1s spin', /@keyframes.*?\}\}/],
    [
      '@font-face My Font',
      '@font-face{font-family:My Font;src:local(a)}',
      'font-family:My Font,serif',
      /@font-face.*?\}/,
    ],
    [
      '@counter-style dots',
      '@counter-style dots{system:cyclic;symbols:"."}',
      'list-style:dots',
      /@counter.*?\}/,
    ],
  ])('fails if it drops %s from %s', async (name, definition, use, pattern) => {
    const given = [definition, `.z{${use}}`, purge(pattern, use)]
    await expect(run(...given)).rejects.toThrow(new RegExp(`${name} .* still uses it.* one by one`))
    const { outDir } = await run(...given, { deliveryCheck: 'off' })
    // Only the whole file tells the command what the parts held.
    expect(await codesOfCheck(outDir)).toEqual(fallback === 'whole' ? ['lost-definition'] : [])
  })

  test('fails if it drops a value that overrides one that is left', async () => {
    const first = `:root{--a:1}.y{order:var(--a)}${sheet('n', 20)}:root{--a:2}`
    await expect(run(first, '', purge(':root{--a:2}', 'var(--a)'))).rejects.toThrow('--a of :root')
  })

  test.each([
    ['a variable that nothing uses', ':root{--idle:red}', '.z{top:0}', /:root\{.*?\}/],
    ['a rule that nothing matches', '.unseen{--brand:red}', '.z{color:var(--brand)}', /\.unseen\{.*?\}/],
    [
      'an animation with its use',
      '@keyframes spin{to{top:0}}',
      '.z{animation:1s spin}',
      /@keyframes.*?\}\}|\.z\{.*?\}/g,
    ],
  ])('passes if it drops %s', async (_, first, last, pattern) => {
    const { warnings, outDir } = await run(
      first,
      last,
      eachSheet((css) => css.replace(pattern, '')),
    )
    expect([warnings, await codesOfCheck(outDir)]).toEqual([[], []])
  })
})

test('where only old IE gets the parts, a lost font fails the build, and a lost variable does not', async () => {
  const css = `:root{--a:1}@font-face{font-family:A;src:local(a)}${sheet('m', 25)}.z{order:var(--a);font-family:A}`
  const run = (pattern) => {
    const purge = eachSheet((text) => (text.includes('.z{') ? text : text.replace(pattern, '')))
    const app = { ...APP, 'main.css': css }
    return buildApp(app, {
      plugins: [cssSplitter({ load: 'conditional', maxSelectors: 10 }), editing(purge)],
    })
  }
  await expect(run(/@font-face.*?\}/)).rejects.toThrow('@font-face A was removed')
  expect((await run(/:root.*?\}/)).warnings).toEqual([])
})
