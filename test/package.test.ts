import { execFileSync, spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { makeFolder, ROOT } from './support/folders.ts'

test('the exports are those that we mean to keep', async () => {
  const names = async (path) => Object.keys(await import(`css-splitter${path}`)).sort()
  expect(await Promise.all(['', '/vite', '/rollup', '/stylesheet', '/cascade'].map(names))).toEqual([
    ['CssSplitterError', 'measure', 'split'],
    ['default'],
    ['default'],
    ['parse'],
    ['assignStyles'],
  ])
})

test.each(['vite', 'rollup'])(
  'require of the %s plugin gives a function, which is also its default',
  (name) => {
    const script = `const cssSplitter = require('css-splitter/${name}')
    const names = [cssSplitter, cssSplitter.default].map((make) => [make()].flat()[0].name)
    try { cssSplitter({ maxRules: 'many' }) } catch ({ code }) { console.log(...names, code) }`
    const printed = execFileSync(process.execPath, ['--input-type=commonjs', '-e', script], { cwd: ROOT })
    expect(String(printed)).toMatch(/^(css-splitter\S*) \1 invalid-option\n$/)
  },
)

test('importing a plugin loads no HTML parser', () => {
  const hook =
    'export const resolve = (id, context, next) => { if (/parse5|htmlparser/.test(id)) throw new Error(id); return next(id, context) }'
  const loads = (name) => {
    const script = `(await import('node:module')).register(${JSON.stringify(`data:text/javascript,${hook}`)}); await import('${name}')`
    return spawnSync(process.execPath, ['--input-type=module', '-e', script], { cwd: ROOT }).status === 0
  }
  expect(['vite', 'rollup', 'cascade'].map((name) => loads(`css-splitter/${name}`))).toEqual([
    true,
    true,
    false,
  ])
})

test.each([
  ['vite', 'vite5', 'UserConfig'],
  ['vite', 'vite6', 'UserConfig'],
  ['vite', 'vite7', 'UserConfig'],
  ['vite', 'vite', 'UserConfig'],
  ['rollup', 'rollup', 'RollupOptions'],
  ['rollup', 'rollup5', 'RollupOptions'],
])("the %s plugin's type fits the plugins of %s without a cast", (bundler, alias, type) => {
  const folder = makeFolder({
    'package.json': '{ "type": "module" }',
    'config.ts': `import type { ${type} } from '${bundler}'
      import cssSplitter from 'css-splitter/${bundler}'
      export const config: ${type} = { plugins: [cssSplitter({ load: 'link', transform: (sheet) => sheet.splice(0, 1) })] }
      // @ts-expect-error -- the plugin's type is real, not any
      export const wrong: string = cssSplitter()`,
    'common.cts': `import cssSplitter = require('css-splitter/${bundler}')
      import imported, { type PluginOptions } from 'css-splitter/${bundler}'
      const options: PluginOptions = { load: 'link' }
      export const plugins = [cssSplitter(options), cssSplitter.default(), imported()].length
      // @ts-expect-error -- so are its options
      cssSplitter({ load: 'never' })`,
  })
  const installed = join(folder, 'node_modules/css-splitter')
  mkdirSync(installed, { recursive: true })
  for (const name of ['dist', 'package.json'])
    cpSync(join(ROOT, name), join(installed, name), { recursive: true })
  symlinkSync(join(ROOT, 'node_modules', alias), join(folder, 'node_modules', bundler), 'junction')
  const flags = ['--strict', '--noEmit', '--skipLibCheck', '--module', 'nodenext', 'config.ts', 'common.cts']
  expect(
    execFileSync(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags], {
      cwd: folder,
      encoding: 'utf8',
    }),
  ).toBe('')
})
