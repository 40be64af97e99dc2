import { linkSync, mkdirSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { makeFolder, readFolder, writeFiles } from '../../../test/support/folders.ts'
import { cli, rules } from './support.ts'

const SPLIT = 'split css -o out --max-selectors 1'
const IN_PLACE = 'split css -o css --max-selectors 1 --output-file-name-pattern {fileName}.ie.css'
const names = (folder, name = 'out') => Object.keys(readFolder(join(folder, name)))

async function expectRefusal(folder, args, message) {
  const before = readFolder(folder)
  const { code, stderr } = await cli(folder, args)
  expect(stderr).toContain(message)
  expect(code).toBe(2)
  expect(readFolder(folder)).toEqual(before)
}

describe('before anything is written', () => {
  test.each([
    [['css/a.css', 'css/a-1.css'], SPLIT, 'out/a-1.css has the name of an output of css/a-1.css'],
    [['css/a.css', 'css/A.css'], SPLIT, 'has the name of an output of css/A.css'],
    [['css/d/a.css', 'css/D/a.css'], SPLIT, 'has the name of an output of css/D/a.css'],
    [['css/é.css', 'css/e\u0301.css'], SPLIT, 'has the name of'],
    [['css/a.css', 'lib/a.css'], `${SPLIT} lib`, 'has the name of an output of css/a.css'],
    [['css/a.css', 'lib/a.css/b.css'], `${SPLIT} lib`, 'has the name of an output of css/a.css'],
    [['css/a.css'], `${SPLIT} --output-file-name-pattern all.css`, 'out/all.css has the name of'],
    [['css/a.css'], `${SPLIT} --output-file-name-pattern {fileName}-1.css`, 'Two files would be named'],
    [['css/...css'], `${SPLIT} --output-file-name-pattern {fileName}/x.css`, 'is outside --out-dir'],
    [['css/a.css'], `${SPLIT} --report=out/a-1.css`, 'Give --report another name'],
    [['css/a.css'], `${SPLIT} --report=css/a.css`, 'would overwrite the source css/a.css'],
    [['css/a.css'], 'split css -o css --force', 'would overwrite the source css/a.css'],
    [['css/A.CSS'], 'split css/A.CSS -o css', 'css/A.CSS would overwrite the source css/A.CSS'],
    [['css/css/a.css', 'css/a.css'], 'split css -o . --max-rules 1', 'would overwrite the source css/a.css'],
    [['css/a.css', 'css/a.ie.css'], IN_PLACE, 'would overwrite the source css/a.ie.css'],
    [['css/a.css', 'css/a-1.css'], IN_PLACE, 'would overwrite the source css/a-1.css'],
    [['css/a.css', 'css/a-1.css'], `${IN_PLACE} --exclude a-1.css`, 'not an earlier part'],
  ])('%j with "%s" is refused', async (paths, args, message) => {
    const sheets = Object.fromEntries(paths.map((path) => [path, rules(2)]))
    await expectRefusal(makeFolder({ 'css/0.css': rules(1), ...sheets }), args, message)
  })

  test.each([
    ['an output folder that links to the sources', 'css/a.css', 'out', 'css'],
    ['a source that links to its output', 'out/a.css', 'css/a.css', '../out/a.css'],
    ["a source that links to another's part", 'out/0-1.css', 'css/b.css', '../out/0-1.css'],
  ])('%s is refused', async (_, file, link, target) => {
    const folder = makeFolder({ 'css/0.css': rules(2), [file]: rules(3) })
    symlinkSync(target, join(folder, link))
    await expectRefusal(folder, SPLIT, 'would overwrite the source')
  })

  test.each([symlinkSync, linkSync])(
    "a link in an output's place is replaced, not written through",
    async (link) => {
      const folder = makeFolder({ 'css/a.css': rules(2), 'out/other': '' })
      link(join(folder, 'css/a.css'), join(folder, 'out/a.css'))
      expect((await cli(folder, SPLIT)).code).toBe(0)
      expect(readFolder(folder)).toMatchObject({
        'css/a.css': rules(2),
        'out/a.css': expect.stringMatching(/^@import/),
      })
    },
  )
})

describe('output is not read back', () => {
  test.each([
    'split css -o css/out --max-selectors 1',
    'split . -o out --max-selectors 1',
    IN_PLACE,
    `${IN_PLACE} --boundaries stable --source-map --compress`,
    IN_PLACE.replace('{fileName}.ie', 'ie/{fileName}'),
  ])('by "%s"', async (args) => {
    const folder = makeFolder({ 'css/a.css': rules(3), 'css/b.css': rules(1) })
    await cli(folder, args)
    const first = readFolder(folder)
    const { code, stdout } = await cli(folder, args)
    expect(stdout).toContain('2 stylesheets: 0 files written')
    expect(code).toBe(0)
    expect(readFolder(folder)).toEqual(first)
  })

  test('through a link to the output folder', async () => {
    const folder = makeFolder({ 'css/a.css': rules(1), 'out/old.css': rules(1) })
    symlinkSync('../out', join(folder, 'css/built'))
    await cli(folder, SPLIT)
    expect(names(folder)).toEqual(['a.css', 'old.css'])
  })

  test('beside sources that change or break', async () => {
    const folder = makeFolder({ 'css/a.css': rules(3) })
    await cli(folder, IN_PLACE)
    writeFiles(folder, { 'css/a.css': rules(2, 'x') })
    await cli(folder, IN_PLACE)
    expect(names(folder, 'css')).toEqual(['a-1.css', 'a-2.css', 'a.css', 'a.ie.css'])
    writeFiles(folder, { 'css/a.css': `@layer{${rules(2)}}` })
    expect((await cli(folder, IN_PLACE)).code).toBe(1)
    expect(names(folder, 'css')).toEqual(['a-1.css', 'a-2.css', 'a.css', 'a.ie.css'])
  })

  test("an unsplit copy beside its changed source may be the user's, until it is excluded and forced", async () => {
    const folder = makeFolder({ 'css/a.css': rules(1), 'css/a.ie.css': rules(1, 'old') })
    await expectRefusal(folder, IN_PLACE, '--exclude that file')
    await expectRefusal(folder, `${IN_PLACE} --exclude *.ie.css`, 'add --force to replace it')
    await cli(folder, `${IN_PLACE} --exclude *.ie.css --force`)
    expect(readFolder(folder)['css/a.ie.css']).toBe(rules(1))
  })
})

describe('stale parts', () => {
  const again = async (files, css, flags = '') => {
    const folder = makeFolder(files)
    expect((await cli(folder, `${SPLIT} ${flags}`)).code).toBe(0)
    writeFiles(folder, { [Object.keys(files)[0]]: css })
    expect((await cli(folder, `${SPLIT} ${flags}`)).code).toBe(0)
    return folder
  }

  test.each([
    '',
    '--max-imports 3',
    '--max-imports 2 --source-map',
    '--boundaries stable --max-imports 4',
    '--compress --cache-token-type custom --cache-token-value a"b',
  ])('go, leaving what a first run would, with "%s"', async (flags) => {
    for (const css of [rules(1), rules(3, 'x')]) {
      const name = 'css/it\'s "é" #1%:@.css'
      const folder = await again({ [name]: `@charset "UTF-8";/*! c */${rules(12)}` }, css, flags)
      const clean = makeFolder({ [name]: css })
      await cli(clean, `${SPLIT} ${flags}`)
      expect(readFolder(folder)).toEqual(readFolder(clean))
    }
  })

  test('go when the old entry opens with a byte-order mark', async () => {
    const folder = await again({ 'css/a.css': `\uFEFF${rules(3, 'é')}` }, '', '--max-imports 2')
    expect(names(folder)).toEqual(['a.css'])
  })

  test("include an unsplit sheet's map, and the maps of parts once --source-map is off", async () => {
    const folder = await again({ 'css/a.css': rules(1) }, rules(2), '--source-map')
    expect(names(folder)).toEqual(['a-1.css', 'a-1.css.map', 'a-2.css', 'a-2.css.map', 'a.css'])
    await cli(folder, SPLIT)
    expect(names(folder)).toEqual(['a-1.css', 'a-2.css', 'a.css'])
  })

  test("include those of the Maven plugin's entry", async () => {
    const entry = '@import "a-1.css?v=1";\r\n@import "a-2.css?v=1";\r\n'
    const folder = makeFolder({ 'css/a.css': '', 'out/a.css': entry, 'out/a-1.css': '', 'out/a-2.css': '' })
    await cli(folder, SPLIT)
    expect(names(folder)).toEqual(['a.css'])
  })

  test('leave out what the old entry did not import', async () => {
    const mine = { 'out/a-9.css': '', 'out/a-2.css.map': '', 'out/b-1.css': '' }
    const folder = await again({ 'css/a.css': rules(2), ...mine }, '')
    expect(names(folder)).toEqual(['a-2.css.map', 'a-9.css', 'a.css', 'b-1.css'])
  })

  test('leave out what no longer matches the pattern', async () => {
    const folder = makeFolder({ 'css/a.css': rules(2) })
    await cli(folder, SPLIT)
    await cli(folder, `${SPLIT} --output-part-name-pattern p{index}.css`)
    expect(names(folder)).toEqual(['a-1.css', 'a-2.css', 'a.css', 'p1.css', 'p2.css'])
  })

  test.each([
    '@import "a-1.css";\n@import "a-2.css";\n.a{top:0}',
    '@import "a-1.css";\n',
    '@import "a-2.css";\n@import "a-1.css";\n',
    '@import "a-1.css";\n@import "theme.css";\n',
    '@import url(a-1.css);\n@import url(a-2.css);\n',
    '@import "a-1.css" print;\n@import "a-2.css";\n',
  ])("are never the user's files that the unsplit sheet %j imported", async (css) => {
    const folder = await again({ 'css/a.css': css, 'out/a-1.css': '', 'out/a-2.css': '' }, '')
    expect(names(folder)).toEqual(['a-1.css', 'a-2.css', 'a.css'])
  })

  test("are never the user's files that a source of the entry's very form imports, or has beside it", async () => {
    const css = '@import "a-1.css";\n@import "a-2.css";\n'
    const files = { 'css/a.css': css, 'out/a-1.css': '', 'out/a-2.css': '', 'css/a-2.css': '' }
    const folder = await again(files, '@import "a-1.css";', '--exclude a-2.css')
    expect(names(folder)).toEqual(['a-1.css', 'a-2.css', 'a.css'])
  })

  test("are never the user's files that the source imports by an escaped name", async () => {
    const css = '@import "%40a-1.css";\n@import "%40a-2.css";\n'
    const folder = await again({ 'css/@a.css': css, 'out/@a-1.css': '', 'out/@a-2.css': '' }, css, '--force')
    expect(names(folder)).toEqual(['@a-1.css', '@a-2.css', '@a.css'])
  })

  test.each([
    '@import "a-1.css#x";\n@import "a-2.css?v=1#x";\n',
    '@import " a-1.css ";\n@import url( a-2.css );\n',
    '@media all{@import "a-1.css";@import "a-2.css";}',
    '@\\69mport "a-1.css";@\\69mport "a-2.css";',
  ])("are never the user's files that the source imports as in %j", async (edited) => {
    const css = '@import "a-1.css";\n@import "a-2.css";\n'
    const folder = await again({ 'css/a.css': css, 'out/a-1.css': '', 'out/a-2.css': '' }, edited)
    expect(names(folder)).toEqual(['a-1.css', 'a-2.css', 'a.css'])
  })

  test("are never the user's files that the first part imported", async () => {
    const css = `@import "a-8.css";\n@import "a-9.css";\n${rules(2)}`
    const folder = await again(
      { 'css/a.css': css, 'out/a-8.css': '', 'out/a-9.css': '' },
      '',
      '--max-rules 2',
    )
    expect(names(folder)).toEqual(['a-8.css', 'a-9.css', 'a.css'])
  })

  test('are removed although a comment happens to hold their name', async () => {
    const folder = await again({ 'css/a.css': rules(3) }, `.r{/* see data-3.css */top:0}${rules(1)}`)
    expect(names(folder)).toEqual(['a-1.css', 'a-2.css', 'a.css'])
  })

  test("are never another sheet's output", async () => {
    const folder = makeFolder({ 'css/a.css': rules(2) })
    await cli(folder, SPLIT)
    writeFiles(folder, { 'css/a.css': '', 'lib/a-2.css': rules(1) })
    await cli(folder, 'split lib css -o out')
    expect(readFolder(join(folder, 'out'))).toEqual({ 'a-2.css': rules(1), 'a.css': '' })
  })
})

test('a part that cannot be written leaves its sheet as it was, and the others go on', async () => {
  const folder = makeFolder({ 'css/a.css': rules(2) })
  await cli(folder, SPLIT)
  const before = readFolder(join(folder, 'out'))
  writeFiles(folder, { 'css/a.css': rules(3, 'x'), 'css/b.css': rules(1) })
  mkdirSync(join(folder, 'out/a-3.css'))
  const { code, stderr } = await cli(folder, SPLIT)
  expect(stderr).toMatch(/^out\/a-3\.css: error: Cannot write it/)
  expect(code).toBe(1)
  expect(readFolder(join(folder, 'out'))).toEqual({ ...before, 'b.css': rules(1) })
  rmSync(join(folder, 'out/a-3.css'), { recursive: true })
  expect((await cli(folder, SPLIT)).code).toBe(0)
})

test('a name that is too long for its parts is an error, with nothing left behind', async () => {
  const folder = makeFolder({ [`css/${'a'.repeat(251)}.css`]: rules(2) })
  const { code, stderr } = await cli(folder, SPLIT)
  expect(stderr).toContain('Use a shorter name')
  expect(code).toBe(1)
  expect(names(folder)).toEqual([])
})
