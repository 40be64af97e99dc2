import { win32 } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { expect, test, vi } from 'vitest'
import { isWithin, shownPath } from '../src/files/paths.ts'
import { relocateMap } from '../src/split/source-maps.ts'

// Node's own code for Windows paths, on whatever system runs the tests.
vi.mock('node:path', async (original) => (await original()).win32)
vi.mock('node:url', async (original) => {
  const url = await original()
  return {
    pathToFileURL: (path) => url.pathToFileURL(path, { windows: true }),
    fileURLToPath: (address) => url.fileURLToPath(address, { windows: true }),
  }
})

const relocated = (source, path, origin) =>
  JSON.parse(relocateMap({ version: 3, sources: [source], names: [], mappings: '' }, path, origin)).sources[0]
const resolved = (source, path) => fileURLToPath(new URL(source, pathToFileURL(path)))

test.each([
  ['C:/site/css/a b.css', 'C:/site/out/a.map', '../css/a%20b.css'],
  ['c:/site/css/a.css', 'C:/site/out/a.map', '../css/a.css'],
  ['C:/site/a.css', 'D:/out/a.map', 'file:///C:/site/a.css'],
  ['//nas/web/css/a.css', '//nas/web/out/a.map', '../css/a.css'],
  ['//nas/web/a.css', '//nas/other/a.map', 'file://nas/web/a.css'],
  ['//nas/web/a.css', '//other/web/a.map', 'file://nas/web/a.css'],
  ['//nas/web/a.css', 'C:/web/a.map', 'file://nas/web/a.css'],
  ['C:/web/a.css', '//nas/web/a.map', 'file:///C:/web/a.css'],
])('%s is named in the map %s as %s', (from, to, expected) => {
  const [sourcePath, path] = [win32.normalize(from), win32.normalize(to)]
  const source = relocated('a.css', path, { sourcePath })
  expect(source).toBe(expected)
  expect(win32.relative(resolved(source, path), sourcePath)).toBe('')
})

test.each([
  ['../scss/a.scss', 'C:\\site\\scss\\a.scss'],
  ['..\\scss\\a.scss', 'C:\\site\\scss\\a.scss'],
  ['file:///E:/lib/a.scss', 'E:\\lib\\a.scss'],
  ['file:///D:/lib/a.scss', 'D:\\lib\\a.scss'],
  ['E:\\lib\\a.scss', 'E:\\lib\\a.scss'],
  ['\\\\nas\\web\\a.scss', '\\\\nas\\web\\a.scss'],
])("the source %s in a stylesheet's own map leads to %s from another drive", (source, expected) => {
  const origin = { sourcePath: 'C:\\site\\css\\a.css', chainedFrom: 'C:\\site\\css\\a.css.map' }
  expect(resolved(relocated(source, 'D:\\out\\a.map', origin), 'D:\\out\\a.map')).toBe(expected)
})

test.each([
  ['C:\\site', 'c:\\SITE\\css\\a.css', true, 'css/a.css'],
  ['C:\\site', 'C:\\site2\\a.css', false, 'C:/site2/a.css'],
  ['C:\\site', 'D:\\site\\a.css', false, 'D:/site/a.css'],
  ['C:\\site', '\\\\nas\\site\\a.css', false, '//nas/site/a.css'],
  ['\\\\nas\\web\\', '\\\\nas\\web\\css\\a.css', true, 'css/a.css'],
  ['\\\\nas\\web\\site', '\\\\nas\\other\\a.css', false, '//nas/other/a.css'],
])('seen from %s, %s is within: %s, and is shown as %s', (folder, path, within, shown) => {
  expect([isWithin(folder, path), shownPath(folder, path)]).toEqual([within, shown])
})
