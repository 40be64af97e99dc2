// Small plugins that do what frameworks do with built CSS: inline it, copy it, fetch it by name and list it.

import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { createBuilder } from 'vite'
import { describe, expect, test } from 'vitest'
import { makeFolder, readFolder } from '../../../test/support/folders.ts'
import { assertSameDeclarations, followImports } from '../../../test/support/judge.ts'
import { APP, buildApp, entryOf, LIMIT, stylesheetsOf } from '../../../test/support/vite-app.ts'
import cssSplitter from '../src/vite.ts'
import {
  all,
  build,
  cssNames,
  editing,
  ENTRY,
  LINK,
  PARTS,
  remove,
  replaceIn,
  swap,
} from './other-plugins.ts'

const whole = { options: { fallback: 'whole' } }
const expectWhole = (css) => assertSameDeclarations(APP['main.css'], [css])

describe('a plugin that takes the stylesheet by its name', () => {
  const inlines = (files) => {
    files['index.html'] = files['index.html']
      .replace(LINK, '')
      .replace('</head>', `<style>${files[ENTRY]}</style>`)
  }
  const copies = (files) => void (files['backend/app.css'] = files[ENTRY])
  const embeds = (files) => void (files['widget.js'] = `export default ${JSON.stringify(files[ENTRY])}`)

  test.each([
    ['inlines', inlines, (files) => /<style>(.*)<\/style>/s.exec(files['index.html'])[1]],
    ['copies', copies, (files) => files['backend/app.css']],
    ['embeds', embeds, (files) => JSON.parse(files['widget.js'].slice(15))],
  ])("and %s it gets all of it with fallback: 'whole', and else fails the build", async (_, edit, read) => {
    const { files, warnings } = await build('link', editing(edit), whole)
    expectWhole(read(files))
    expect(warnings).toEqual([])
    for (const load of ['import', 'link'])
      await expect(build(load, editing(edit))).rejects.toThrow('is not delivered')
  })
})

test.each([
  ['deletes a part', remove(/index-2/), 'index.html loads assets/index-2.css'],
  ['deletes a lazy part', remove(/view-2/), 'index.js loads assets/view-2.css'],
  ['drops a link', replaceIn('index.html', /<link[^>]*index-3[^>]*>/, ''), 'no longer loads part 3'],
  ['reorders links', swap('index.html', 'index-1', 'index-2'), 'in the order 2, 1, 3'],
  [
    'links the whole too',
    replaceIn('index.html', '</head>', `<link rel=stylesheet href=/${ENTRY}>`),
    'twice',
  ],
])("with fallback: 'whole', a plugin that %s still fails the build", async (_, edit, cause) => {
  await expect(build('link', editing(edit), whole)).rejects.toThrow(cause)
})

describe.each([{}, whole])('a list of every CSS file, with %j', (settings) => {
  const adds = (name, render) =>
    editing((files) => void (files[name] = render(cssNames(files), Object.keys(files))))
  const json = JSON.stringify

  test.each([
    ['styles.json', (css) => json(css)],
    ['remote.json', (css) => json({ exposes: [{ assets: { css: { sync: css } } }] })],
    ['loader.js', (css) => `for (const href of ${json(css)}) add(href)`],
    ['loader.js', (css) => `render(${json(css.map((name) => ({ href: `/${name}` })))})`],
  ])('in %s, which nothing is known to load, gets a warning', async (name, render) => {
    const { warnings } = await build('link', adds(name, render), settings)
    expect(warnings).toContainEqual(expect.stringContaining('If anything loads that list'))
  })

  test('in a script that links stylesheets fails the build', async () => {
    const render = (_, files) => `${json(files)}.map((href) => link({ rel: 'stylesheet', href }))`
    await expect(build('link', adds('loader.js', render), settings)).rejects.toThrow(
      'and its parts, so their rules apply twice',
    )
  })

  test.each([
    ['service-worker.js', (css) => `install(${json(css)})`],
    ['worker.js', (css) => `caches.open('v1').then((each) => each.addAll(${json(css)}))`],
    ['app.js', (css) => `link.rel = 'stylesheet'; const precache = ${json(css)}`],
    ['offline.json', (css) => json({ precache: css })],
    ['inventory.json', (_, files) => json(files)],
    ['manifest.json', (css) => json({ web_accessible_resources: [{ resources: css }] })],
  ])('in %s passes, as it loads none', async (name, render) => {
    expect((await build('link', adds(name, render), settings)).warnings).toEqual([])
  })
})

test("an entry among an extension's content scripts fails the build, and parts or a whole stylesheet pass", async () => {
  const appWith = (css) => ({
    ...APP,
    'public/manifest.json': JSON.stringify({ content_scripts: [{ css }] }),
  })
  await expect(build('import', undefined, { app: appWith([ENTRY]) })).rejects.toThrow('content_scripts')
  expect((await build('link', undefined, { app: appWith(PARTS) })).warnings).toEqual([])
  expect((await build('link', undefined, { app: appWith([ENTRY]), ...whole })).warnings).toEqual([])
})

test.each([{}, { ssr: 'main.js', ssrEmitAssets: true }])(
  'a plugin that publishes only what chunks list gets the imported parts (%j)',
  async (settings) => {
    const published = makeFolder()
    const publisher = {
      name: 'publisher',
      writeBundle({ dir }, bundle) {
        const lists = Object.values(bundle).flatMap(({ viteMetadata }) => viteMetadata ?? [])
        const names = lists.flatMap(({ importedCss, importedAssets }) => [...importedCss, ...importedAssets])
        for (const name of names) cpSync(join(dir, name), join(published, name))
      },
    }
    const app = {
      ...APP,
      'main.js': "import './main.css'\nimport url from './view.css?url'\nconsole.log(url)",
    }
    const { files } = await buildApp(app, { plugins: [cssSplitter(LIMIT), publisher], build: settings })
    expect(Object.keys(readFolder(published)).sort()).toEqual(cssNames(files).sort())
    expect(followImports(readFolder(published), entryOf(files, 'view'))).toHaveLength(2)
  },
)

test("a server build that inlines the client's entry fails, though each has its own plugin instance", async () => {
  const root = makeFolder({ ...APP, 'server.js': 'export const css = __CSS__' })
  const inliner = {
    name: 'inliner',
    transform(code) {
      if (!code.includes('__CSS__')) return null
      const client = readFolder(join(root, 'dist'))
      return code.replace('__CSS__', () => JSON.stringify(client[entryOf(client, 'index')]))
    },
  }
  const buildEnvironment = async (name) => {
    const environments = { ssr: { build: { outDir: 'server', rollupOptions: { input: 'server.js' } } } }
    const plugins = [cssSplitter(LIMIT), inliner]
    const builder = await createBuilder({
      root,
      configFile: false,
      logLevel: 'silent',
      plugins,
      environments,
      builder: {},
    })
    await builder.build(builder.environments[name])
  }
  await buildEnvironment('client')
  await expect(buildEnvironment('ssr')).rejects.toThrow('copied into server.')
})

describe('a framework is known by a sure sign', () => {
  test.each(['nuxt:ui:components', 'clean-css-report', 'astro:thing'])(
    'and not by the name %s',
    async (name) => {
      const plain = await build(undefined, undefined)
      expect((await build(undefined, { name })).files).toEqual(plain.files)
      const app = { ...APP, 'main.css': `@media print{${APP['main.css']}}` }
      const { files, warnings } = await build(undefined, { name }, { app, options: { media: 100 } })
      expect([files['index.html'].match(/media="print"/g).length, warnings]).toEqual([3, []])
    },
  )

  test('and one that lacks the hook that we wrap says so', async () => {
    const { files, warnings } = await build('import', { name: 'astro:rollup-plugin-build-css' })
    expect(warnings).toEqual([expect.stringContaining('This version of Astro has no hook')])
    expectWhole(files[stylesheetsOf(files['index.html'])[0].slice(1)])
  })

  test("the user's transform still runs where nothing can be split", async () => {
    const options = { transform: (sheet) => sheet.splice(1, 99) }
    const { files } = await build('import', [{ name: 'vite:singlefile' }, editing(all())], { options })
    expect(files[ENTRY].trim()).toBe('.m0{z-index:1}')
  })
})

describe('a later edit to the whole file alone', () => {
  const edited = (edit) =>
    build(
      'link',
      editing((files) => void (files[ENTRY] = edit(files[ENTRY]))),
      whole,
    )

  test('fails the build if it adds rules, which no page would get', async () => {
    await expect(edited((css) => `${css}.added{top:0}`)).rejects.toThrow('added rules to the whole file')
  })

  test('is noticed between comment marks that stand in strings', async () => {
    const css = `[a="/*"]{top:0}${APP['main.css']}[a="*/"]{top:0}`
    const edit = editing((files) => void (files[ENTRY] = files[ENTRY].replace(':1}', ':9}')))
    const { warnings } = await build('link', edit, { ...whole, app: { ...APP, 'main.css': css } })
    expect(warnings).toEqual([expect.stringContaining('edited the whole file, and not its parts')])
  })

  test('gets a warning if it changes some, and none if it changes no rule', async () => {
    expect((await edited((css) => css.replace(':1}', ':9}'))).warnings).toEqual([
      expect.stringContaining('edited the whole file, and not its parts'),
    ])
    expect((await edited((css) => `/*! Licence */${css.replaceAll('}', ';}\n')}`)).warnings).toEqual([])
  })
})

test('a stylesheet that a template can only link by its fixed name is preloaded by that name', async () => {
  const app = {
    ...APP,
    'main.js': `${APP['main.js']}\nexport const shared = Math.random()`,
    'view.js': "export default () => import('./deep.js')",
    'deep.js': "export { shared } from './main.js'",
  }
  const root = makeFolder(app)
  const rollupOptions = { input: join(root, 'main.js'), output: { assetFileNames: '[name][extname]' } }
  const plugins = [cssSplitter({ ...LIMIT, fallback: 'whole' })]
  const { files, infos } = await buildApp(root, { plugins, build: { rollupOptions } })
  expect(cssNames(files)).toEqual(['main.css'])
  expect(infos.join()).toContain('its name has no hash')
})
