// A build fails only on evidence that the split broke it, and the check never turns itself off silently.

import { cpSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import html from '@rollup/plugin-html'
import { rollup } from 'rollup'
import cssOnly from 'rollup-plugin-css-only'
import { describe, expect, test } from 'vitest'
import { makeFolder, readFolder, writeFiles } from '../../../test/support/folders.ts'
import { APP, buildApp, LIMIT, stylesheetsOf } from '../../../test/support/vite-app.ts'
import rollupSplitter from '../src/rollup.ts'
import cssSplitter from '../src/vite.ts'
import {
  addToHead,
  all,
  build,
  cssNames,
  editing,
  ENTRY,
  LINK,
  NAMES,
  OPTIONS,
  PARTS,
  remove,
  replaceIn,
  root,
} from './other-plugins.ts'

async function rollupBuild(plugins, outputs = [{}], options = {}) {
  const warnings = []
  const bundle = await rollup({
    input: join(root, 'main.js'),
    plugins: [cssOnly({ name: 'index.css' }), rollupSplitter({ ...OPTIONS, ...options }), ...plugins],
    onLog: (level, { message }) => void (level === 'warn' && warnings.push(message)),
  })
  const dir = makeFolder()
  await Promise.all(
    outputs.map((output) => bundle.write({ ...NAMES, ...output, dir: join(dir, output.dir ?? '') })),
  )
  await bundle.close()
  return { dir, files: readFolder(dir), warnings }
}

describe('what is not ours stays as it is', () => {
  const theirs = [
    '<link rel="stylesheet" href="https://cdn.example/lib/assets/index.css" integrity="sha256-theirs">',
    '<link rel="stylesheet" href="vendor/assets/index.css">',
    '<link rel="stylesheet" href="/other/assets/index.css">',
    '<script src="https://cdn.example/lib/main.js"></script>',
  ].join('')

  test.each(['', '/', '/app/', 'static/', 'https://ours.example/v1/'])(
    'in a Rollup page under %j',
    async (publicPath) => {
      // Two scripts of one name on two CDNs do not tell which is ours.
      const others = publicPath.startsWith('https:') ? theirs.replace('main.js', 'lib.js') : theirs
      const template = () =>
        `${others}<link rel="stylesheet" href="${publicPath}${ENTRY}"><script src="${publicPath}main.js"></script>`
      const { files, warnings } = await rollupBuild([html({ template })], [{}], { load: 'link' })
      expect(files['index.html']).toContain(others)
      expect(stylesheetsOf(files['index.html']).slice(3)).toEqual(
        [1, 2, 3, 4].map((number) => `${publicPath}assets/index-${number}.css`),
      )
      expect(warnings).toEqual([])
    },
  )

  test("a page's <base> decides where its links lead", async () => {
    const template = () => `<base href="https://cdn.example/"><link rel="stylesheet" href="${ENTRY}">`
    expect((await rollupBuild([html({ template })], [{}], { load: 'link' })).files['index.html']).toBe(
      template(),
    )
  })
})

describe('a working build passes', () => {
  test('a library whose help text names its own stylesheet in an @import', async () => {
    const app = {
      'main.js': `import './main.css'\nexport const help = 'Add @import "my-lib/dist/style.css" or @import "style.css"'`,
      'main.css': APP['main.css'],
    }
    const lib = { entry: 'main.js', formats: ['es'], cssFileName: 'style' }
    expect((await build('import', undefined, { app, lib })).warnings).toEqual([])
  })

  test("a copied stylesheet that imports another of our entry's name", async () => {
    const app = { ...APP, 'public/vendor/normalize/index.css': 'a{top:0}' }
    const widget = (files) => {
      files['vendor/widget.css'] = '@import "normalize/index.css";@import "gone/index-1.css";'
    }
    expect((await build('import', editing(widget), { app })).warnings).toEqual([])
  })

  test.each(['import', 'link'])(
    "closeBundle moves the assets to a backend's folder, with load: %s",
    async (load) => {
      let folder
      const mover = {
        name: 'mover',
        writeBundle: ({ dir }) => void (folder = dir),
        closeBundle: () => renameSync(join(folder, 'assets'), join(makeFolder(), 'assets')),
      }
      const { warnings } = await build(load, mover)
      expect(warnings).toEqual(
        Array(2).fill(expect.stringContaining('The whole stylesheet was moved or deleted')),
      )
    },
  )

  const packedNames = [
    (name) => `${name}.gzip`,
    (name) => `gz/${name}.gz`,
    (name) => name.replace('.css', '.gz'),
  ]
  describe.each(packedNames.map((nameOf) => [nameOf(ENTRY), nameOf]))('with only %s left', (_, nameOf) => {
    const pack = (pattern) => (files) => {
      for (const name of cssNames(files).filter((each) => pattern.test(each))) {
        files[nameOf(name)] = gzipSync(files[name])
        delete files[name]
      }
    }
    test.each([/./, /-\d/])('for the files that match %s', async (pattern) => {
      expect((await build('import', editing(pack(pattern)))).warnings).toEqual([])
    })

    test('unless a part is missing', async () => {
      await expect(build('import', editing(all(remove(/index-2/), pack(/./))))).rejects.toThrow('index-2.css')
    })
  })

  test('another output is half way through writing the same files', async () => {
    let finishFirst
    const isFirstWritten = new Promise((resolve) => (finishFirst = resolve))
    const slow = {
      name: 'slow',
      async writeBundle({ dir, format }, bundle) {
        if (format === 'es') return isFirstWritten
        writeFiles(dir, { [ENTRY]: '' })
        finishFirst()
        await sleep(300)
        writeFiles(dir, { [ENTRY]: bundle[ENTRY].source })
      },
    }
    const outputs = [{}, { format: 'cjs', entryFileNames: '[name].cjs' }]
    expect((await rollupBuild([slow], outputs)).warnings).toEqual([])
  })

  test('another build has written its entry to a subfolder, and not yet its parts', async () => {
    const other = {
      name: 'other',
      writeBundle: ({ dir }) => cpSync(join(dir, ENTRY), join(dir, 'cjs', ENTRY)),
    }
    expect((await rollupBuild([other])).files).toHaveProperty([`cjs/${ENTRY}`])
  })

  test('an earlier build has left a page and an entry that share a part with this one', async () => {
    const outDir = makeFolder({
      'old.html': `<link rel="stylesheet" href="/${PARTS[0]}">`,
      'old.css': '@import "index-1.css";',
    })
    expect((await build('link', undefined, { outDir, emptyOutDir: false })).warnings).toEqual([])
  })

  test('the links run 1, 2, 3, 1, 2, 3, as the unsplit stylesheet would be linked twice', async () => {
    const { warnings } = await build(
      'link',
      editing(addToHead((files) => files['index.html'].match(LINK).join(''))),
    )
    expect(warnings).toEqual([expect.stringContaining('twice, with all its parts')])
  })
})

describe('a broken build fails', () => {
  test('when a later hook replaces assetFileNames', async () => {
    const renamer = {
      name: 'renamer',
      outputOptions: {
        order: 'post',
        handler: (options) => ({ ...options, assetFileNames: 'css/[name][extname]' }),
      },
    }
    await expect(rollupBuild([renamer, editing(remove(/index-2/))])).rejects.toThrow('loads css/index-2.css')
  })

  test('when a later hook drops the plugin that was added last', async () => {
    const dropper = {
      name: 'dropper',
      options: {
        order: 'post',
        handler: (options) => ({ ...options, plugins: options.plugins.slice(0, -1) }),
      },
    }
    await expect(rollupBuild([dropper, editing(remove(/index-2/))])).rejects.toThrow('index-2.css')
  })

  test.each([
    ['has a media that hides its rules', '$& media="(min-width:900px)"'],
    ['is disabled', '$& disabled'],
    ['is an alternate', 'rel="alternate stylesheet" title="a" $&'],
    ['is only preloaded', 'rel="preload" as="style" $&'],
  ])("when a part's link %s", async (_, replacement) => {
    const edit = replaceIn(
      'index.html',
      /<link [^>]*index-2[^>]*>/,
      `<link ${replacement.replace('$&', `href="/${PARTS[1]}"`)} rel="stylesheet">`,
    )
    await expect(build('link', editing(edit))).rejects.toThrow('no longer loads part 2')
  })

  test('when a plugin inlines the first link, and drops the others', async () => {
    const edit = all(
      replaceIn('index.html', LINK, ''),
      addToHead((files) => `<style>${files[PARTS[0]]}</style>`),
    )
    await expect(build('link', editing(edit))).rejects.toThrow('no longer loads part 2')
  })

  test.each(['generateBundle', 'closeBundle'])(
    'when %s copies the entry of linked parts elsewhere',
    async (hook) => {
      const copy = (files) => void (files['backend/app.css'] = files[ENTRY])
      await expect(build('link', editing(copy, hook))).rejects.toThrow(
        'backend/app.css imports "index-1.css"',
      )
    },
  )
})

describe('deliveryCheck', () => {
  const broken = (deliveryCheck) =>
    buildApp(root, { plugins: [cssSplitter({ ...LIMIT, deliveryCheck }), editing(remove(/index-2/))] })

  test('is named in a failure, with a pattern for exclude that works', async () => {
    const { message } = await broken().catch((error) => error)
    expect(message).toContain("deliveryCheck: 'warn' or 'off'")
    const [, exclude] = /exclude: '(.*?)'/.exec(message)
    const { files, warnings } = await buildApp(root, { plugins: [cssSplitter({ ...LIMIT, exclude })] })
    expect([cssNames(files).filter((name) => name.includes('index')).length, warnings]).toEqual([1, []])
  })

  test("'warn' gives the failure once, as a warning, and 'off' nothing", async () => {
    expect((await broken('warn')).warnings).toEqual([expect.stringContaining('is not delivered')])
    expect((await broken('off')).warnings).toEqual([])
  })
})
