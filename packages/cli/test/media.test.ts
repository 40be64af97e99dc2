import { join } from 'node:path'
import { expect, test } from 'vitest'
import { makeFolder, readFolder } from '../../../test/support/folders.ts'
import { followImports } from '../../../test/support/judge.ts'
import { cli, rules } from './support.ts'

// A run of about 1.5 kB, and one of about 80 kB.
const CSS = `${rules(1)}@media print{${rules(100)}}${rules(1)}@media (width > 40em){${rules(4000)}}`
const BOTH = [undefined, 'print', undefined, '(width > 40em)']
const LONG = [undefined, '(width > 40em)']

async function sheetsOf(folder, args) {
  const { stdout } = await cli(folder, `split -o out --json --max-rules none --max-selectors none ${args}`)
  return JSON.parse(stdout).sheets
}

test.each([
  ['css', {}, [undefined]],
  ['css --media', {}, LONG],
  ['--media css', {}, LONG],
  ['--media 1kB css', {}, BOTH],
  ['css --media 1000', {}, BOTH],
  ['css --media=1.2KiB', {}, BOTH],
  ['css --media=true', {}, LONG],
  ['css', { media: true }, LONG],
  ['css', { media: '1 kB' }, BOTH],
  ['css', { media: 1000 }, BOTH],
  ['css --preset paint', {}, LONG],
  ['css', { preset: 'paint' }, LONG],
  ['css --preset paint --no-media', {}, [undefined]],
  ['css --no-media', { media: true }, [undefined]],
])('"%s" with the configuration %j gives parts for %j', async (args, config, queries) => {
  const folder = makeFolder({ 'css/a.css': CSS, 'c.json': JSON.stringify(config) })
  const [{ links, files }] = await sheetsOf(folder, `-c c.json ${args}`)
  expect(links.map(({ media }) => media)).toEqual(queries)
  expect(files.filter(({ kind }) => kind === 'part').map(({ media }) => media)).toEqual(queries)
})

test('links are the parts in the order of the imports, from the output folder, with the token', async () => {
  const folder = makeFolder({ 'css/sub/a.css': CSS, 'css/x #1.css': '', 'css/y.scss': '' })
  const flags = '--media 1kB --max-imports 2 --boundaries stable --source-map --include **'
  const [split, whole, failed] = await sheetsOf(
    folder,
    `css ${flags} --cache-token-type custom --cache-token-value 7`,
  )
  const imported = followImports(readFolder(join(folder, 'out/sub')), 'a.css', 2)
  expect(split.links).toEqual(
    imported.map((name, index) => ({ href: `sub/${name}?v=7`, media: BOTH[index] })),
  )
  expect(whole.links).toEqual([{ href: 'x%20%231.css?v=7' }])
  expect(failed.links).toEqual([])
})

test('the table shows the query of each part, and says how to gain from it', async () => {
  const { stdout } = await cli(makeFolder({ 'a.css': CSS }), 'split a.css -o out --media 1kB')
  expect(stdout).toMatch(/out\/a-1\.css .* B\n.*out\/a-2\.css .* kB +media: print\n/)
  expect(stdout).toContain('link the parts with their media')
})

test('one line says so if no stylesheet has a run whose link can take its query', async () => {
  const dark = `${rules(1)}@media (prefers-color-scheme: dark){${rules(4000)}}`
  const { code, stderr } = await cli(
    makeFolder({ 'css/a.css': rules(9), 'css/b.css': dark }),
    'split css -o out --preset paint',
  )
  expect([code, stderr.trim().split('\n')]).toEqual([
    0,
    [expect.stringContaining('No run of adjacent @media')],
  ])
})
