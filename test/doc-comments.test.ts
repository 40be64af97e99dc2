// Runs each `@example` in the source, which the published types carry.

import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { assignStyles } from 'css-splitter/cascade'
import rollupPlugin from 'css-splitter/rollup'
import vitePlugin from 'css-splitter/vite'
import { rollup } from 'rollup'
import postcss from 'rollup-plugin-postcss'
import { defineConfig } from 'vite'
import { expect, test } from 'vitest'
import { runExample } from './support/examples.ts'
import { makeFolder, ROOT } from './support/folders.ts'
import { APP, buildApp, sheet } from './support/vite-app.ts'

// What the examples take for granted.
const CSS = `${sheet('a', 10)}@media (min-width: 640px){${sheet('wide', 3000)}}`
const HTML = `<!doctype html><link rel="stylesheet" href="data:text/css,a{color:teal;margin:0 auto}">
<nav><a class="button" href="/">Home</a></nav><input id="search">`
const FILES = { 'app.css': CSS, 'dist/index.html': HTML }

function examplesIn(file: string) {
  const source = readFileSync(join(ROOT, 'packages', file), 'utf8')
  return Array.from(source.matchAll(/@example\s([^]*?)(?=^ *\* @|\*\/)/gm), ([, lines]) => {
    // A comment that is only a literal shows a result too.
    const code = lines.replace(/^ *\* ?/gm, '').replace(/ \/\/ ([[{'].*[\]}'])$/gm, ' // → $1')
    return { file, code: code.trim() }
  })
}

const EXAMPLES = readdirSync(join(ROOT, 'packages')).flatMap((name) =>
  readdirSync(join(ROOT, 'packages', name, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => examplesIn(`${name}/src/${file}`)),
)

/** An example is a config or a call of the plugin. Only a build runs the functions among its options. */
const configOf = (code: string, given: object) =>
  runExample(
    code
      .replace(/^cssSplitter[^]*/m, 'export default { plugins: [$&\n] }')
      .replace('export default', 'return'),
    given,
  )

async function buildWithVite(code: string) {
  await buildApp(APP, await configOf(code, { cssSplitter: vitePlugin, defineConfig }))
}

async function buildWithRollup(code: string) {
  const config = await configOf(code, { cssSplitter: rollupPlugin, postcss })
  const folder = makeFolder(APP)
  const bundle = await rollup({ ...config, input: join(folder, config.input) })
  await bundle.write({ dir: join(folder, 'dist') })
}

async function runWithLibrary(code: string) {
  const page = await assignStyles(HTML)
  const isCascadeOption = /^\w+: /.test(code)
  await runExample(isCascadeOption ? `await assignStyles(html, { ${code} })` : code, {
    css: CSS,
    html: `${HTML}<link rel="stylesheet" href="https://example.test/app.css">`,
    page,
    style: page.styleOf('a'),
    readFileSync: (name: string) => Buffer.from(FILES[name]),
    writeFileSync() {},
    fetch: async () => new Response(CSS),
    console: { log() {} },
  })
}

function run({ file, code }: { file: string; code: string }) {
  if (file === 'plugin/src/rollup.ts') return buildWithRollup(code)
  return file.startsWith('plugin/') ? buildWithVite(code) : runWithLibrary(code)
}

test.each(EXAMPLES)('example %$, in $file, runs and gives the results it shows', run)

test.each([
  ['core/', "measure('a{}').rules // → 2", 'expected 1'],
  ['cascade/', "media: 'some'", 'media'],
  ['plugin/', 'cssSplitter({ transform: () => missing() })', 'missing is not defined'],
])('a wrong example in %s fails', async (file, code, message) => {
  await expect(run({ file, code })).rejects.toThrow(message)
})
