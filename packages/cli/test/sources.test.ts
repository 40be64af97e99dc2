import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { makeFolder } from '../../../test/support/folders.ts'
import { cli, rules } from './support.ts'

const NAMES = ['.h/d.css', 'B.CSS', 'a.css', 'a.txt', 'ab.css', 'v/c.css', 'v/w/[x]{y}.css', 'vv/e\u0301.css']
const folder = makeFolder(
  Object.fromEntries([...NAMES, '._a.css', '.#a.css'].map((name) => [`css/${name}`, rules(1)])),
)

async function found(cwd, args) {
  const { stdout } = await cli(cwd, `count ${args} --json`)
  return JSON.parse(stdout).sheets.map(({ source }) => source.replace('css/', ''))
}

const SHEETS = NAMES.filter((name) => name !== 'a.txt')
const regex = '--fileset-pattern-format regex'

test.each([
  ['', SHEETS],
  ['--include *.css', ['B.CSS', 'a.css', 'ab.css']],
  ['--include ?.css', ['B.CSS', 'a.css']],
  ['--include b.css', []],
  ['--include **.css', ['B.CSS', 'a.css', 'ab.css']],
  ['--include v/', ['v/c.css', 'v/w/[x]{y}.css']],
  ['--include v', []],
  ['--include v\\*.css', ['v/c.css']],
  ['--include ./v/**/c.css', ['v/c.css']],
  ['--include **/w/**', ['v/w/[x]{y}.css']],
  ['--include **/[x]{y}.css', ['v/w/[x]{y}.css']],
  ['--include [ab].css --include {a,ab}.css --include !a.css', []],
  ['--include */é.css', ['vv/e\u0301.css']],
  ['--include a.txt --include a.css', ['a.css', 'a.txt']],
  ['--exclude v/** --exclude *.css', ['.h/d.css', 'vv/e\u0301.css']],
  ['--include v/** --exclude v/*', ['v/w/[x]{y}.css']],
  [regex, SHEETS],
  [`${regex} --include v/.*`, ['v/c.css', 'v/w/[x]{y}.css']],
  [`${regex} --include a|a\\.css`, ['a.css']],
  [`${regex} --include (?i)b\\.css`, ['B.CSS']],
  [`${regex} --exclude .*/.*`, ['B.CSS', 'a.css', 'ab.css']],
])('a folder with "%s" gives %j', async (args, names) => {
  expect(await found(folder, `css ${args}`)).toEqual(names)
})

test('a file given by name is taken once, whatever its extension, unless it is excluded', async () => {
  expect(await found(folder, 'css/a.txt css/a.txt css/a.css --exclude a.css')).toEqual(['a.txt'])
})

test('links are followed, but not in a circle, and a broken one is an error of its own', async () => {
  const cwd = makeFolder({ 'css/a.css': rules(1), 'lib/b.css': rules(1) })
  symlinkSync('../lib', join(cwd, 'css/lib'))
  symlinkSync('../css', join(cwd, 'lib/back'))
  symlinkSync('nowhere', join(cwd, 'css/broken.css'))
  expect(await found(cwd, 'css')).toEqual(['a.css', 'lib/b.css'])
  const { code, stderr } = await cli(cwd, 'count css')
  expect(stderr).toBe(
    'css/broken.css: error: Cannot read it: no such file or directory (ENOENT). Check the path.\n',
  )
  expect(code).toBe(1)
})

test.each(['count css', 'split css -o out'])('"%s" warns when nothing is selected', async (args) => {
  const { code, stderr } = await cli(folder, `${args} --include css/*.css`)
  expect(stderr).toContain('No stylesheet was found')
  expect(code).toBe(0)
})
