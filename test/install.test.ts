import { cpSync, existsSync, readdirSync } from 'node:fs'
import { join, posix } from 'node:path'
import { pathToFileURL } from 'node:url'
import { publint } from 'publint'
import { beforeAll, describe, expect, test } from 'vitest'
import { expectSplit } from '../packages/plugin/test/support.ts'
import { IS_SLOW_TIER } from '../scripts/tiers.js'
import { makeFolder, readFolder, ROOT, writeFiles } from './support/folders.ts'
import { checkout, commitAll, install, INSTALL_TIMEOUT, pack, run } from './support/npm.ts'
import { manifestOf } from './support/repository.ts'
import { APP, entryOf } from './support/vite-app.ts'

const { devDependencies } = manifestOf('.')

/** The working tree, committed in a repository of its own, so that the test needs no commit here. */
function snapshot() {
  const folder = makeFolder()
  const names = run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0')
  for (const name of names.filter((name) => name && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, name), join(folder, name))
  }
  run(folder, 'git', 'init')
  commitAll(folder)
  return folder
}

test("the tarball's package.json can be published, and makes npm run nothing", () => {
  const folder = checkout()
  const tarball = run(folder, 'npm', 'pack', '--silent').trim()
  const manifest = JSON.parse(run(folder, 'tar', '-xOf', tarball, 'package/package.json'))
  for (const field of ['private', 'workspaces', 'devDependencies', 'scripts'])
    expect(manifest).not.toHaveProperty(field)
  const { version, exports, dependencies } = manifestOf('.')
  expect(manifest).toMatchObject({ version, exports, dependencies })
})

test("each link in the tarball's pages leads to a file that the tarball has", () => {
  const folder = makeFolder()
  run(folder, 'tar', '-xf', pack(), '--strip-components=1')
  const files = readFolder(folder)
  const targets = Object.keys(files)
    .filter((name) => name.endsWith('.md'))
    .flatMap((page) =>
      [...files[page].matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, path]) =>
        posix.join(posix.dirname(page), path),
      ),
    )
  expect(targets).toContain('docs/options.md')
  expect(targets.filter((target) => !(target in files))).toEqual([])
})

test('a failed pack leaves the checkout as it was', () => {
  const folder = checkout()
  const before = readFolder(folder)
  expect(() => run(folder, 'npm', 'pack', '--pack-destination', 'no/such/folder')).toThrow('ENOENT')
  expect(readFolder(folder)).toEqual(before)
})

const CONSUMER = {
  ...APP,
  'package.json': '{ "type": "module" }',
  'vite.config.ts': `import cssSplitter from 'css-splitter/vite'
    import { defineConfig } from 'vite'
    export default defineConfig({ plugins: [cssSplitter({ maxSelectors: 10 })] })`,
  'rollup.config.js': `import cssSplitter from 'css-splitter/rollup'
    import css from 'rollup-plugin-css-only'
    const lose = (_, bundle) => void delete bundle[Object.keys(bundle).find((name) => name.includes('-2-'))]
    export default {
      input: 'sheet.js',
      output: { dir: process.env.LOSE ? 'broken' : 'rolled' },
      plugins: [
        css({ output: 'main.css' }),
        cssSplitter({ maxSelectors: 10 }),
        process.env.LOSE && { name: 'loser', generateBundle: { order: 'post', handler: lose } },
      ],
    }`,
  'sheet.js': "import './main.css'\nconsole.log(1)",
  'types.ts': `import { CssSplitterError, measure, split, type SplitOptions } from 'css-splitter'
    import { assignStyles } from 'css-splitter/cascade'
    import { parse } from 'css-splitter/stylesheet'
    const options: SplitOptions = { maxBytes: '1 kB' }
    export const counts: number[] = [split('', options).depth, measure('').rules, parse('').contents.length]
    export const others = [CssSplitterError, (await assignStyles('<p>')).styleOf('p').getValue('color')]
    // @ts-expect-error -- the types are real, not any
    split('', { maxRules: 'many' })`,
  'tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, noEmit: true, module: 'nodenext', target: 'es2023', types: ['node'] },
    files: ['vite.config.ts', 'types.ts'],
  }),
}

// An install from a git URL fetches all the dev dependencies and builds, which takes a minute or more.
describe.each([
  ['the tarball', pack],
  ...(IS_SLOW_TIER ? [['a git URL', () => `git+${pathToFileURL(snapshot())}`]] : []),
])('installed from %s', (_, locate) => {
  const folder = makeFolder(CONSUMER)
  const bin = (name, ...args) => run(folder, 'npm', 'exec', '--no', '--', name, ...args)

  beforeAll(() => {
    const tools = ['vite', 'rollup', 'rollup-plugin-css-only', 'typescript', '@types/node'].map(
      (name) => `${name}@${devDependencies[name]}`,
    )
    install(folder, locate(), ...tools)
  }, INSTALL_TIMEOUT)

  test('it splits a build', () => {
    expect(bin('vite', 'build')).toContain('into 3 parts')
    const files = readFolder(join(folder, 'dist'))
    expectSplit(files, entryOf(files, 'index'), APP['main.css'], 3)
  })

  test('it splits a Rollup build, and fails one that loses a part', () => {
    expect(() => bin('rollup', '--config', '--environment', 'LOSE:part')).toThrow('is not delivered')
    bin('rollup', '--config')
    expectSplit(readFolder(join(folder, 'rolled')), 'main.css', APP['main.css'], 3)
  })

  test('it has types', () => {
    expect(bin('tsc')).toBe('')
  })

  test('the CLI runs', () => {
    bin('css-splitter', 'split', 'main.css', '--out-dir', 'out', '--max-selectors', '10')
    expectSplit(readFolder(join(folder, 'out')), 'main.css', APP['main.css'], 3)
  })

  test('publint is clean', async () => {
    const pkgDir = join(folder, 'node_modules/css-splitter')
    expect((await publint({ pkgDir, pack: false, strict: true })).messages).toEqual([])
  })
})

describe.runIf(IS_SLOW_TIER).each([
  ['yarn', '1.22.22'],
  ['pnpm', '10.34.9'],
])('installed by %s %s', (manager, version) => {
  function expectInstall(source: string, files = {}) {
    const folder = makeFolder({ ...APP, ...files, 'package.json': '{ "private": true }' })
    // Yarn would ask its own registry, and not the one that this machine is set up for.
    writeFiles(folder, { '.yarnrc': `registry "${run(ROOT, 'npm', 'config', 'get', 'registry').trim()}"` })
    run(folder, 'npm', 'exec', '--yes', '--', `${manager}@${version}`, 'add', '-D', source)
    run(
      folder,
      'npm',
      'exec',
      '--no',
      '--',
      'css-splitter',
      'split',
      'main.css',
      '-o',
      'out',
      '--max-selectors',
      '10',
    )
    expectSplit(readFolder(join(folder, 'out')), 'main.css', APP['main.css'], 3)
  }

  test('from the tarball', () => expectInstall(pack()), INSTALL_TIMEOUT)

  test(
    'from a git URL',
    () => {
      const repository = snapshot()
      const url = `git+${pathToFileURL(repository)}`
      // pnpm builds a git dependency only if the project allows that very commit.
      const allowed = `css-splitter@${url}#${run(repository, 'git', 'rev-parse', 'HEAD').trim()}`
      expectInstall(url, { 'pnpm-workspace.yaml': `onlyBuiltDependencies:\n  - "${allowed}"\n` })
    },
    INSTALL_TIMEOUT,
  )
})

test('the root is private and each workspace has a version, without which Yarn 1 cannot build a git URL', () => {
  expect(manifestOf('.').private).toBe(true)
  for (const name of readdirSync(join(ROOT, 'packages'))) {
    expect(manifestOf(`packages/${name}`), name).toHaveProperty('version')
  }
})
