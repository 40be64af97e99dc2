import { spawnSync } from 'node:child_process'
import fs, { existsSync, readdirSync, rmSync, statSync, utimesSync } from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { makeFolder, readFolder, writeFiles } from '../../../test/support/folders.ts'
import { cli, rules, start } from './support.ts'

const SPLIT = 'split css -o out --max-selectors 1'
const output = (folder) => readFolder(join(folder, 'out'))
const lockOf = (pid, machine = hostname()) => `.css-splitter-${pid}-abc@${machine}.lock`
const endedPid = spawnSync(process.execPath, ['-e', '']).pid

/** What a run leaves in a folder that it has to itself. */
async function aloneOutput(files, args = SPLIT) {
  const folder = makeFolder(files)
  await cli(folder, args)
  return output(folder)
}

/** Stops the clock, so that no lock expires however slow the machine is. */
function stopClock() {
  vi.useFakeTimers({ toFake: ['Date'] })
  onTestFinished(() => void vi.useRealTimers())
}

/** Calls `before` ahead of each call of a function of node:fs. */
function intercept(name, before) {
  const original = fs[name]
  const spy = vi.spyOn(fs, name).mockImplementation((...args) => {
    before(...args)
    return original(...args)
  })
  syncBuiltinESMExports()
  onTestFinished(() => {
    spy.mockRestore()
    syncBuiltinESMExports()
  })
}

describe('runs at once', () => {
  const sources = {
    'x/sub/a.css': rules(9, 'x'),
    'x/sub/b.css': rules(2, 'x'),
    'y/sub/a.css': rules(3, 'y'),
    'y/sub/b.css': rules(7, 'y'),
  }

  test.each([
    ['one folder', 'y -o out'],
    ['a folder and one inside it', 'y/sub -o out/sub'],
  ])('into %s leave what one of them would', async (_, second) => {
    const runs = ['x -o out', second].map((args) => `split ${args} --max-selectors 1`)
    const folder = makeFolder(sources)
    const results = await Promise.all([...runs, ...runs].map((args) => cli(folder, args)))
    expect(results.map(({ code }) => code)).toEqual([0, 0, 0, 0])
    expect(results.map(({ stderr }) => stderr).join('')).toContain('Waiting for another run')
    expect([await aloneOutput(sources, runs[0]), await aloneOutput(sources, runs[1])]).toContainEqual(
      output(folder),
    )
  })

  async function waiting(lock) {
    const folder = makeFolder({ 'css/a.css': rules(2) })
    await cli(folder, SPLIT)
    writeFiles(folder, { 'css/a.css': rules(3), [`out/${lock}`]: '', 'out/.css-splitter-1.tmp': '' })
    stopClock()
    const before = output(folder)
    const run = start(folder, SPLIT)
    await expect
      .poll(() => run.output.stderr, { timeout: 30_000 })
      .toMatch(/^Waiting .*process \d+.* to out\.\n$/)
    expect(output(folder)).toEqual(before)
    return { folder, before, ...run }
  }

  test.each([
    ['a process that is running', lockOf(process.pid)],
    ['another machine', lockOf(endedPid, 'elsewhere')],
  ])('wait for %s, and then replace all that it wrote', async (_, lock) => {
    const { folder, ended } = await waiting(lock)
    const others = await aloneOutput({ 'css/a.css': rules(5, 'other') })
    writeFiles(join(folder, 'out'), others)
    rmSync(join(folder, 'out', lock))
    expect(await ended).toBe(0)
    expect(output(folder)).toEqual(await aloneOutput({ 'css/a.css': rules(3) }))
  })

  // The other run has renamed some of its parts, and its entry not yet.
  test.each([
    ['that this run would write too', ['a-2.css', 'a-3.css', 'a-4.css', 'a-5.css']],
    ['that this run would not write', ['a-5.css']],
  ])("in the source folder, do not take another's parts %s for sources", async (_, renamed) => {
    const args = 'split css -o css --output-file-name-pattern {fileName}.ie.css --max-selectors'
    const [folder, other, alone] = [1, 2, 3].map(() => makeFolder({ 'css/a.css': rules(5) }))
    await cli(other, `${args} 1`)
    await cli(alone, `${args} 2`)
    const others = readFolder(other)
    const lock = `css/${lockOf(process.pid)}`
    writeFiles(folder, { [lock]: '' })
    for (const name of renamed) writeFiles(folder, { [`css/${name}`]: others[`css/${name}`] })
    stopClock()
    const run = start(folder, `${args} 2`)
    await expect.poll(() => run.output.stderr, { timeout: 30_000 }).toMatch(/^Waiting /)
    writeFiles(folder, others)
    rmSync(join(folder, lock))
    expect(await run.ended).toBe(0)
    expect(readFolder(folder)).toEqual(readFolder(alone))
  })

  test('stop waiting on Ctrl-C', async () => {
    const { folder, before, process: child, ended } = await waiting(lockOf(process.pid))
    child.emit('SIGINT', 'SIGINT')
    expect(await ended).toBe(130)
    expect(output(folder)).toEqual(before)
  })

  test('renew their locks while they write', async () => {
    vi.useFakeTimers({ toFake: ['Date', 'setInterval', 'clearInterval'] })
    onTestFinished(() => void vi.useRealTimers())
    const folder = makeFolder({ 'css/a.css': rules(1) })
    const ages = []
    intercept('renameSync', () => {
      vi.advanceTimersByTime(600_000)
      const lock = readdirSync(join(folder, 'out')).find((name) => name.endsWith('.lock'))
      ages.push(Date.now() - statSync(join(folder, 'out', lock)).mtimeMs)
    })
    await cli(folder, SPLIT)
    expect(ages).toHaveLength(1)
    expect(ages[0]).toBeLessThan(3000)
  })
})

describe('what a killed run left', () => {
  const TEMPORARIES = {
    'out/.css-splitter-1-abc.tmp': '',
    'out/gone/.css-splitter-0b0e6d5c-6f0e-4f55-9a43-0c5d1c7d9a11.tmp': '',
  }

  test.each([
    ['a process that has ended', lockOf(endedPid), 0],
    ["a number that is now another program's", lockOf(process.pid), -60],
    ['another machine', lockOf(1, 'elsewhere'), -60],
    ['a machine whose clock is ahead', lockOf(1, 'elsewhere'), 3600],
  ])('is swept, with the lock of %s', async (_, lock, seconds) => {
    const files = { 'css/a.css': rules(2), 'out/mine.tmp': '', 'out/mine.lock': '' }
    const folder = makeFolder({ ...files, ...TEMPORARIES, [`out/${lock}`]: '' })
    const renewed = Date.now() / 1000 + seconds
    utimesSync(join(folder, 'out', lock), renewed, renewed)
    expect(await cli(folder, SPLIT)).toMatchObject({ code: 0, stderr: '' })
    expect(Object.keys(output(folder))).toEqual(['a-1.css', 'a-2.css', 'a.css', 'mine.lock', 'mine.tmp'])
  })

  test('is swept by a run with nothing to write, but not by a dry run', async () => {
    const folder = makeFolder({ 'css/sub/a.css': rules(1) })
    await cli(folder, SPLIT)
    writeFiles(folder, { 'out/sub/.css-splitter-1.tmp': '' })
    await cli(folder, `${SPLIT} --dry-run`)
    expect(existsSync(join(folder, 'out/sub/.css-splitter-1.tmp'))).toBe(true)
    await cli(folder, SPLIT)
    expect(Object.keys(output(folder))).toEqual(['sub/a.css'])
  })
})

describe('in the middle of a run', () => {
  async function edited(css) {
    const folder = makeFolder({ 'css/a.css': rules(3) })
    await cli(folder, SPLIT)
    writeFiles(folder, { 'css/a.css': css })
    return { folder, before: output(folder) }
  }

  test('a stale part that is already gone counts as removed', async () => {
    const { folder } = await edited(rules(2))
    intercept('renameSync', () => rmSync(join(folder, 'out/a-3.css'), { force: true }))
    expect(await cli(folder, SPLIT)).toMatchObject({ code: 0, stdout: expect.stringContaining('1 removed') })
  })

  test('count and check tell of each moment at which a kill would mix two runs', async () => {
    const { folder } = await edited(rules(3, 'x'))
    const moments = []
    intercept('renameSync', () => moments.push(output(folder)))
    await cli(folder, SPLIT)
    expect(moments).toHaveLength(3)
    for (const files of moments) {
      const site = makeFolder({ ...files, 'index.html': '<link rel=stylesheet href=a.css>' })
      const { stderr } = await cli(site, 'count .')
      expect(stderr).toMatch(/^\.: warning: A run .* was killed here.* Run that command again\.\n$/)
      const { stdout } = await cli(site, 'check . --json')
      expect(JSON.parse(stdout)).toMatchObject({ ok: false, errors: [{ code: 'unfinished-run' }] })
    }
    expect((await cli(folder, 'count out')).stderr).toBe('')
  })

  test('the loss of the lock leaves the old files', async () => {
    const { folder, before } = await edited(rules(2, 'x'))
    intercept('chmodSync', () => {
      const locks = readdirSync(join(folder, 'out')).filter((name) => name.endsWith('.lock'))
      for (const lock of locks) rmSync(join(folder, 'out', lock))
    })
    expect(await cli(folder, SPLIT)).toMatchObject({ code: 1, stderr: expect.stringContaining('lock') })
    expect(output(folder)).toEqual(before)
  })

  test('a rename that Windows refuses for a moment is tried again', async () => {
    const { folder } = await edited(rules(4, 'x'))
    const expected = await aloneOutput({ 'css/a.css': rules(4, 'x') })
    let refusals = 2
    intercept('renameSync', () => {
      if (refusals-- > 0) throw Object.assign(new Error('operation not permitted'), { code: 'EPERM' })
    })
    expect(await cli(folder, SPLIT)).toMatchObject({ code: 0, stderr: '' })
    expect(output(folder)).toEqual(expected)
  })

  test('a file that cannot be replaced brings back those that were', async () => {
    const { folder, before } = await edited(rules(4, 'x'))
    intercept('renameSync', (_, path) => {
      if (path.endsWith('a-1.css')) fs.rmdirSync(path)
    })
    const { code, stderr } = await cli(folder, SPLIT)
    expect(stderr).toMatch(/^out\/a-1\.css: error: Cannot write it/)
    expect(code).toBe(1)
    expect(output(folder)).toEqual(before)
  })
})

test('a run with nothing to do leaves the folder untouched', async () => {
  const folder = makeFolder({ 'css/a.css': rules(2) })
  await cli(folder, SPLIT)
  utimesSync(join(folder, 'out'), 1, 1)
  await cli(folder, SPLIT)
  expect(statSync(join(folder, 'out')).mtimeMs).toBe(1000)
})
