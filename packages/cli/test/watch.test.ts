import { renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, test, vi } from 'vitest'
import { makeFolder, readFolder, writeFiles } from '../../../test/support/folders.ts'
import { rules, start } from './support.ts'

const until = (check) => vi.waitFor(check, { timeout: 30_000 })

async function watching(files, args) {
  const folder = makeFolder(files)
  const { output, process, ended } = start(folder, `split ${args} --max-selectors 1 --watch`)
  const stop = () => {
    process.emit('SIGINT', 'SIGINT')
    return ended
  }
  onTestFinished(async () => void (await stop()))
  await until(() => expect(output.stdout).not.toBe(''))
  /** Makes a change, and gives what is printed for it. */
  const after = async (change) => {
    Object.assign(output, { stdout: '', stderr: '' })
    if (typeof change === 'function') change()
    else writeFiles(folder, change)
    await until(() => expect(output.stdout + output.stderr).not.toBe(''))
    return output.stdout + output.stderr
  }
  return { folder, output, after, stop, read: (name = 'out') => readFolder(join(folder, name)) }
}

test('follows changed, new and deleted files, and ends on Ctrl-C', async () => {
  const { folder, after, stop, read } = await watching(
    { 'css/a.css': rules(3), 'css/b.css': '' },
    'css -o out',
  )
  expect(await after({ 'css/a.css': rules(2) })).toBe(
    'css/a.css -> out/a.css (2 parts)\n2 stylesheets: 2 files written, 2 unchanged, 1 removed.\n',
  )
  await after({ 'css/new/c.css': rules(1) })
  expect(await after(() => rmSync(join(folder, 'css/b.css')))).toContain('css/b.css: warning: It is gone')
  expect(Object.keys(read())).toEqual(['a-1.css', 'a-2.css', 'a.css', 'b.css', 'new/c.css'])
  expect(await stop()).toBe(130)
})

test('follows a named file through atomic saves, and goes on while another is missing', async () => {
  const { folder, after, read } = await watching({ 'a.css': '', 'b.css': '' }, 'a.css b.css -o out')
  const save = (css) => () => {
    writeFiles(folder, { 'a.css~': css })
    renameSync(join(folder, 'a.css~'), join(folder, 'a.css'))
  }
  await after(save(rules(1, 'x')))
  expect(read()['a.css']).toBe(rules(1, 'x'))
  expect(await after(() => rmSync(join(folder, 'b.css')))).toContain('b.css: error: There is no such file')
  await after(save(rules(1, 'y')))
  expect(read()['a.css']).toBe(rules(1, 'y'))
})

test('outlives bad CSS, a clash of names and the loss of the source folder', async () => {
  const { folder, after, read } = await watching({ 'css/a.css': rules(2) }, 'css -o out')
  const before = read()
  expect(await after({ 'css/a.css': `@layer{${rules(2)}}` })).toContain('css/a.css:1:1: error')
  expect(await after({ 'css/a.css': rules(3), 'css/a-1.css': '' })).toContain('has the name of')
  expect(await after(() => rmSync(join(folder, 'css'), { recursive: true }))).toContain(
    'no such file or folder',
  )
  expect(read()).toEqual(before)
  await after({ 'css/a.css': rules(1) })
  expect(read()).toEqual({ 'a.css': rules(1) })
})

test.each(['css/out', 'css --output-file-name-pattern {fileName}.ie.css'])(
  'does not answer its own output in %s',
  async (place) => {
    const flags = '--force --report --source-map --cache-token-type date --cache-token-value ssSSS --json'
    const files = { 'css/a.css': rules(2), 'css/b.css': rules(1) }
    const { output, after } = await watching(files, `css -o ${place} ${flags}`)
    const line = await after({ 'css/b.css': rules(1, 'x') })
    expect(JSON.parse(line)).toMatchObject({
      ok: true,
      sheets: [{ source: 'css/a.css' }, { source: 'css/b.css' }],
    })
    expect(JSON.parse(line).sheets[0].files.map(({ status }) => status)).toEqual(Array(5).fill('unchanged'))
    await sleep(1000)
    expect(output.stdout).toBe(line)
  },
)

test("follows a source's map", async () => {
  const { after, read } = await watching({ 'css/a.css': rules(1) }, 'css -o out --source-map')
  await after({ 'css/a.css.map': '{"version":3,"sources":["a.scss"],"names":[],"mappings":"AAAA"}' })
  expect(JSON.parse(read()['a.css.map']).sources).toEqual(['../css/a.scss'])
})
