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
  expect(stderr).toContain('css/UP.CSS: warning: Its entry is now UP.CSS, and no longer UP.css.')
  expect(code).toBe(0)
  expect(Object.keys(readFolder(join(folder, 'out')))).toEqual(['UP.CSS', 'UP.css'])
})
