// Types the manual's commands into a shell, in a Tailwind 4 project that has the tarball installed.

import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { makeFolder, readFolder, writeFiles } from './support/folders.ts'
import { frameworkCss } from './support/frameworks.ts'
import { commitAll, env, install, INSTALL_TIMEOUT, pack, run } from './support/npm.ts'
import { examplesOf, manifestOf, MANUAL_PAGES } from './support/repository.ts'
import { page } from './support/vite-app.ts'

const BOOTSTRAP = frameworkCss('Bootstrap 5')
const styleEdit = (version: number) => ({ 'edited.css': `.on{color:red;top:${version}px}` })
const PROJECT = {
  '.gitignore': 'node_modules\ndist\n',
  'package.json': '{ "type": "module" }',
  'vite.config.js': `import tailwindcss from '@tailwindcss/vite'
    import cssSplitter from 'css-splitter/vite'
    export default { plugins: [tailwindcss(), cssSplitter({ preset: 'cache' })] }`,
  'index.html': page('<p class="on underline"></p><script type="module" src="/main.js"></script>'),
  'main.js': "import './tailwind.css'\nimport './css/bootstrap.css'\nimport './edited.css'\nconsole.log(1)",
  'tailwind.css': "@import 'tailwindcss';",
  'css/bootstrap.css': BOOTSTRAP,
  'src/main/css/bootstrap.css': BOOTSTRAP,
}

// The README's trial writes beside the project.
const project = join(makeFolder(), 'app')

// If the project lacked a program, npx would fetch one of that name.
const SHELL_ENV = {
  ...env,
  npm_config_yes: 'false',
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
}

function outputOf(command: string) {
  const options = { cwd: project, env: SHELL_ENV, encoding: 'utf8' } as const
  const { status, stdout, stderr } = spawnSync('sh', ['-c', command], options)
  expect(status, stderr).toBe(0)
  return stdout
}

beforeAll(() => {
  const versions = { ...manifestOf('bench').devDependencies, vite: manifestOf('.').devDependencies.vite }
  writeFiles(project, PROJECT)
  install(
    project,
    pack(),
    ...['vite', 'tailwindcss', '@tailwindcss/vite'].map((name) => `${name}@${versions[name]}`),
  )
  run(project, 'git', 'init')
  for (const version of [1, 2, 3]) {
    writeFiles(project, styleEdit(version))
    commitAll(project)
  }
}, INSTALL_TIMEOUT)

test("the README's trial compares builds that differ only in the edit", () => {
  const trial = examplesOf('README.md', 'sh').find((code) => code.includes('css-splitter diff'))!
  const [buildOld, buildAndCompare] = trial.trim().split('\n')
  outputOf(buildOld)
  writeFiles(project, styleEdit(4))
  expect(outputOf(buildAndCompare)).toMatch(/^Keep the split/m)

  // Had Tailwind scanned the old build, the new one would have more classes.
  const [before, after] = ['../old-dist', 'dist'].map((folder) =>
    Object.entries(readFolder(join(project, folder))).filter(([name]) => name.endsWith('.css')),
  )
  const textsOf = (files) => files.map(([, css]) => css.replace(/(\.on\{[^}]*top:)\d/, '$1')).sort()
  expect(after).not.toEqual(before)
  expect(textsOf(after)).toEqual(textsOf(before))
})

test(
  'the loop over the last commits gives a line for each update, and leaves the project as it was',
  () => {
    const loop = examplesOf('docs/how-to.md', 'sh').find((code) => code.includes('git rev-list'))!
    const status = run(project, 'git', 'status', '--porcelain', '--branch')
    const text = outputOf(loop)
    expect(text.match(/^v\d -> v\d/gm)).toEqual(['v1 -> v2', 'v2 -> v3'])
    expect(text).toMatch(/^Keep the split/m)
    expect(run(project, 'git', 'status', '--porcelain', '--branch')).toBe(status)
  },
  INSTALL_TIMEOUT,
)

const COMMANDS = MANUAL_PAGES.flatMap((path) => examplesOf(path, 'sh'))
  .flatMap((code) => code.match(/^(npx )?css-splitter [^#>\r\n]*/gm) ?? [])
  .map((line) => line.trim().replace(/^(npx )?/, 'npx '))

test.each([...new Set(COMMANDS)])('%s succeeds, and prints its result', (command) => {
  outputOf('git clean --force -d --quiet')
  outputOf('test -d dist || npx vite build')
  outputOf('mkdir public && cp -R dist public/build && rm -rf ../old-dist && cp -R dist ../old-dist')
  expect(outputOf(command)).toMatch(/sheet|page|color/i)
})
