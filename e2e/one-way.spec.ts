// A stylesheet that is needed in two ways still applies once, as it does without the plugin.

import { join } from 'node:path'
import cssSplitter from 'css-splitter/vite'
import { makeFolder } from '../test/support/folders.ts'
import { buildApp, page, sheet } from '../test/support/vite-app.ts'
import { walkThrough } from './support/applied-css.ts'
import { expect, test } from './support/server.ts'

const CACHE = { preset: 'cache', maxBytes: 150 }
const PAINT = { preset: 'paint', media: 100 }
const LINK = { load: 'link', maxSelectors: 8 }
const CONDITIONAL = { load: 'conditional', maxSelectors: 8 }

const START = '<script>steps = []</script>'
const load = (href: string) =>
  `new Promise((onload) => document.head.append(Object.assign(document.createElement('link'), { rel: 'stylesheet', href: ${href}, onload })))`
const addLink = (href: string) => `steps.push(() => ${load(href)})`
const openRoute = "steps.push(() => import('./route.js'))"
const APP = {
  'index.html': page('<script type="module" src="/main.js"></script>', START),
  'a.css': `${sheet('a', 10)}@media (min-width:1px){${sheet('b', 15)}}`,
  'theme.css': '.a0{z-index:99}',
  'shared.js': "import './a.css'\nexport default Math.random()",
  'route.js': "export { default } from './shared.js'",
  'other.html': page('<script type="module" src="/route.js"></script>', START),
  'main.js': `import shared from './shared.js'\nimport './theme.css'\nwindow.shared = shared\n${openRoute}`,
}

/** Writes a page of its own for the entry script, from the chunks' lists. */
const emitsPage = (
  attributes = '',
  cssOf = (chunk, bundle) =>
    [...chunk.imports, chunk.fileName].flatMap((name) => [...bundle[name].viteMetadata.importedCss]),
) => ({
  name: 'emits-page',
  generateBundle(_, bundle) {
    const chunk = Object.values(bundle).find(({ name, isEntry }) => isEntry && name === 'main')
    const links = cssOf(chunk, bundle).map((name) => `<link rel="stylesheet" href="/${name}"${attributes}>`)
    const source = page(`<script type="module" src="/${chunk.fileName}"></script>`, START + links.join(''))
    this.emitFile({ type: 'asset', fileName: 'index.html', source })
  },
})

const LAZY_SHEET = { 'route.js': "import './a.css'\nexport default 1" }

const listsSheetsInScript = {
  name: 'lists-sheets-in-script',
  generateBundle(_, bundle) {
    const [main, route] = ['index', 'route'].map((name) =>
      Object.values(bundle).find((file) => file.name === name),
    )
    main.code = main.code.replace('window.sheets', JSON.stringify([...route.viteMetadata.importedCss]))
  },
}

const CASES = [
  {
    title: 'a script links its ?url, and a lazy route imports it',
    files: {
      'main.js': `import a from './a.css?url'\nimport theme from './theme.css?url'\n${addLink('a')}\n${addLink('theme')}\n${openRoute}`,
    },
    modes: [CACHE, LINK, CONDITIONAL],
  },
  {
    title: 'it is an input, and the page and a lazy route import it',
    inputs: ['index.html', 'a.css'],
    files: LAZY_SHEET,
    modes: [CACHE, PAINT, LINK, CONDITIONAL],
  },
  {
    title: 'a plugin writes the page, which shares it with a lazy route',
    inputs: ['main.js', 'other.html'],
    plugin: emitsPage(),
    modes: [CACHE, PAINT, LINK, CONDITIONAL],
  },
  {
    title: "a plugin's link to it has a handle for scripts, and a lazy route imports it",
    inputs: ['main.js', 'other.html'],
    plugin: emitsPage(' data-theme="x"'),
    modes: [CACHE, PAINT, LINK],
  },
  {
    title: 'a script links it by a fixed name, and a lazy route imports it',
    files: { ...LAZY_SHEET, 'main.js': `${addLink("'/route.css'")}\n${openRoute}` },
    output: { assetFileNames: '[name][extname]' },
    modes: [CACHE, LINK],
  },
  {
    title: 'a plugin writes its address into a script, and a lazy route imports it',
    files: {
      ...LAZY_SHEET,
      'main.js': `steps.push(() => Promise.all(window.sheets.map((name) => ${load('name')})))\n${openRoute}`,
    },
    plugin: listsSheetsInScript,
    modes: [CACHE, LINK],
  },
]

for (const { title, files, inputs = ['index.html'], output = {}, plugin, modes } of CASES) {
  test(`it applies once when ${title}`, async ({ page, serve }) => {
    const root = makeFolder({ ...APP, ...files })
    async function see(options?: object, isListedFirst = false) {
      const plugins = [plugin, options && cssSplitter(options)]
      const rollupOptions = { input: inputs.map((name) => join(root, name)), output }
      const config = {
        plugins: isListedFirst ? plugins.toReversed() : plugins,
        build: { rollupOptions, assetsInlineLimit: 0 },
      }
      const { url } = await serve({ ...(await buildApp(root, config)).files, 'blank.html': '<body>' })
      await page.goto(`${url}/blank.html`)
      return (await walkThrough(page, ['/index.html']))[0]
    }
    const plain = await see()
    expect(plain.at(-1)!.match(/\.b14 /g)).toHaveLength(1)
    for (const options of modes) {
      expect(await see(options), JSON.stringify(options)).toEqual(plain)
      if (plugin) expect(await see(options, true), JSON.stringify(options)).toEqual(plain)
    }
  })
}

test("under 'paint', links get their media where renderBuiltUrl gives a path", async () => {
  const experimental = { renderBuiltUrl: (name: string) => `/static/${name}` }
  const { files, warnings } = await buildApp(APP, { plugins: [cssSplitter(PAINT)], experimental })
  expect(files['index.html']).toMatch(/<link [^>]*media="[^"]+" href="\/static\/assets\//)
  expect(warnings).toEqual([])
})
