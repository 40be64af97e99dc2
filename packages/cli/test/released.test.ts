import { join } from 'node:path'
import { expect, test } from 'vitest'
import { makeFolder, readFolder, writeFiles } from '../../../test/support/folders.ts'
// The folders that version 0.1.0 wrote for `split css -o out --max-selectors 1`, with the flags given there.
import folders from './output-of-0.1.0.json' with { type: 'json' }
import { cli, rules } from './support.ts'

test.each(folders)(
  'the output of 0.1.0 for $name with "$flags" is replaced whole',
  async ({ name, flags, files }) => {
    const args = `split css -o out --max-selectors 1 ${flags}`
    for (const css of [rules(1), rules(2)]) {
      const [upgraded, fresh] = [makeFolder({ [`css/${name}`]: css }), makeFolder({ [`css/${name}`]: css })]
      writeFiles(join(upgraded, 'out'), files)
      expect((await cli(upgraded, args)).code).toBe(0)
      await cli(fresh, args)
      expect(readFolder(upgraded)).toEqual(readFolder(fresh))
    }
  },
)

test('the copy that 0.1.0 made of UP.CSS may be linked still, so it stays with a warning', async () => {
  const folder = makeFolder({ 'css/UP.CSS': rules(1), 'out/UP.css': rules(1) })
  const { code, stderr } = await cli(folder, 'split css -o out')
  expect(stderr).toContain('css/UP.CSS: warning: Its output is now named UP.CSS, and no longer UP.css.')
  expect(code).toBe(0)
  expect(Object.keys(readFolder(join(folder, 'out')))).toEqual(['UP.CSS', 'UP.css'])
})

const MARKED = '@charset "UTF-8";.a{content:"é"}'

test.each([
  ['a', '\uFEFF.a{content:"é"}', '', MARKED],
  ['a', Buffer.from('\uFEFF.a{content:"é"}', 'utf16le'), '', MARKED],
  ['a', Buffer.from('.a{content:"é"}', 'latin1'), '--encoding latin1', MARKED],
  ['a@2x+:', '.a{top:0}', '--source-map', '.a{top:0}\n/*# sourceMappingURL=a%402x%2B%3A.ie.css.map */'],
])('the copy that 0.1.0 made beside a small sheet is replaced (%#)', async (stem, css, flags, copy) => {
  const args = `split css -o css --output-file-name-pattern {fileName}.ie.css ${flags}`
  const fresh = makeFolder({ [`css/${stem}.css`]: css })
  const upgraded = makeFolder({ [`css/${stem}.css`]: css, [`css/${stem}.ie.css`]: copy })
  expect(await cli(upgraded, args)).toMatchObject({ code: 0, stderr: '' })
  await cli(fresh, args)
  expect(readFolder(upgraded)).toEqual(readFolder(fresh))
})
