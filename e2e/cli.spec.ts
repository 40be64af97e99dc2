import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync, watch } from 'node:fs'
import { join } from 'node:path'
import { makeFolder, readFolder, ROOT, writeFiles } from '../test/support/folders.ts'
import { manifestOf } from '../test/support/repository.ts'
import { frameworkCss } from '../test/support/frameworks.ts'
import { expect, test } from './support/server.ts'
import { computedStyles, differences } from './support/styles.ts'

const BIN = join(ROOT, manifestOf('.').bin['css-splitter'])

const command = (args: string) => [BIN, ...args.split(' ')]
const cli = (cwd: string, args: string, input?: string) =>
  spawnSync(process.execPath, command(args), { cwd, input, encoding: 'utf8' })
/** Runs the CLI as `"$@"` in a line of shell. */
const inShell = (cwd: string, line: string, args: string) =>
  spawnSync('sh', ['-c', line, 'sh', process.execPath, ...command(args)], { cwd, encoding: 'utf8' })

const page = (hrefs: string[], body: string) =>
  `<!doctype html>${hrefs.map((href) => `<link rel="stylesheet" href="${href}">`).join('')}${body}`
const sheetOf = (count: number, name: string) =>
  Array.from({ length: count }, (_, index) => `.${name}${index}{order:1}`).join('\n')

test.describe('in a browser', () => {
  test('parts with odd names all load', async ({ page: tab, serve }) => {
    const names = [
      'a b',
      'q"x',
      "it's (1)",
      'n#1',
      '100%',
      '%41',
      'café',
      '表😀',
      'a?b&c',
      'c:d',
      'a*;b',
      'x\ny',
    ]
    const folder = makeFolder(
      Object.fromEntries(names.map((name, index) => [`css/d #é/${name}.css`, sheetOf(3, `s${index}-`)])),
    )
    const flags = '--max-selectors 1 --max-imports 2 --cache-token-type custom --cache-token-value #"&'
    expect(cli(folder, `split css -o out --source-map ${flags}`)).toMatchObject({ status: 0, stderr: '' })
    const links = names.map((name) => ['out', 'd #é', `${name}.css`].map(encodeURIComponent).join('/'))
    const body = names.flatMap((_, sheet) => [0, 1, 2].map((rule) => `<p class="s${sheet}-${rule}">`))
    writeFiles(folder, { 'index.html': page(links, body.join('')) })

    const site = await serve(folder)
    await tab.goto(site.url)
    const orders = await tab.locator('p').evaluateAll((all) => all.map((p) => getComputedStyle(p).order))
    expect(orders).toEqual(body.map(() => '1'))
    expect(site.missing).toEqual([])
  })

  test('the links of --json give the page of the source, at each width', async ({ page: tab, serve }) => {
    const css = 'p{order:1;top:0}@media (width < 600px){p{order:2;top:2px}}p{top:3px}@media print{p{order:4}}'
    const folder = makeFolder({ 'css/d #é\\/@a&b:%.css': css, 'source.html': `<style>${css}</style><p>` })
    const { stdout } = cli(
      folder,
      'split css -o out --media 1 --json --cache-token-type custom --cache-token-value #',
    )
    const escaped = (text = '') => text.replaceAll('&', '&amp;')
    const tags = JSON.parse(stdout).sheets[0].links.map(
      ({ href, media }) => `<link rel="stylesheet" href="out/${escaped(href)}" media="${escaped(media)}">`,
    )
    writeFiles(folder, { 'split.html': `<meta charset="utf-8">${tags.join('')}<p>` })
    const site = await serve(folder)
    for (const [width, order] of [
      [400, '2'],
      [800, '1'],
    ] as const) {
      await tab.setViewportSize({ width, height: 600 })
      for (const name of ['source.html', 'split.html']) {
        await tab.goto(`${site.url}/${name}`)
        const style = await tab
          .locator('p')
          .evaluate((p) => [getComputedStyle(p).order, getComputedStyle(p).top])
        expect(style).toEqual([order, '3px'])
      }
    }
    expect(tags).toHaveLength(4)
    expect(site.missing).toEqual([])
  })

  const withText = (lead: string, text: string) => `${lead}p{top:0}\r\np::after{content:"${text}"}\r\n`
  for (const [name, text, bytes] of [
    ['UTF-16', 'é表', Buffer.from(withText('\uFEFF', 'é表'), 'utf16le')],
    ['Windows-1252', '€é', Buffer.from(withText('', '\x80\xe9'), 'latin1')],
    ['Shift_JIS', '表', Buffer.from(withText('@charset "Shift_JIS";', '\x95\x5c'), 'latin1')],
    ['GBK', '中', Buffer.from(withText('@charset "gbk";', '\xd6\xd0'), 'latin1')],
  ] as const) {
    test(`text in ${name} shows as it was written`, async ({ page: tab, serve }) => {
      const folder = makeFolder({ 'css/A.CSS': bytes, 'index.html': page(['out/A.CSS'], '<p>') })
      expect(cli(folder, 'split css -o out --max-selectors 1 --encoding windows-1252').status).toBe(0)
      await tab.goto((await serve(folder)).url)
      const content = await tab.locator('p').evaluate((p) => getComputedStyle(p, '::after').content)
      expect(content).toBe(`"${text}"`)
    })
  }

  test('Bootstrap looks the same split and compressed, and the report opens', async ({
    page: tab,
    serve,
  }) => {
    const body =
      '<nav class="navbar navbar-default"><a class="btn btn-primary hidden-xs">a</a></nav><h1>b</h1>'
    const folder = makeFolder({
      'css/b.css': frameworkCss('Bootstrap 3'),
      'source.html': page(['css/b.css'], body),
      'split.html': page(['out/b.css'], body),
    })
    expect(cli(folder, 'split css -o out --max-bytes 20kB --max-imports 3 --compress --report').status).toBe(
      0,
    )
    const { url } = await serve(folder)
    const stylesOf = async (name: string) => {
      await tab.goto(`${url}/${name}`)
      return computedStyles(tab)
    }
    expect(differences(await stylesOf('source.html'), await stylesOf('split.html'))).toEqual([])
    await tab.goto(`${url}/out/css-splitter-report.html`)
    await expect(tab.getByRole('heading', { name: 'css/b.css' })).toBeVisible()
  })
})

test.describe('as a process', () => {
  const SPLIT = 'split css -o out --max-selectors 1'

  /** A project with an earlier run's output, whose source has since become this. */
  function edited(css: string) {
    const folder = makeFolder({ 'css/a.css': sheetOf(3, 'old') })
    cli(folder, SPLIT)
    writeFiles(folder, { 'css/a.css': css })
    return folder
  }

  test('it has a shebang, reads a pipe and sets the exit code', () => {
    expect(readFileSync(BIN, 'utf8')).toMatch(/^#!\/usr\/bin\/env node\n/)
    expect(cli(ROOT, 'count -', sheetOf(4095, 'a')).status).toBe(0)
    expect(cli(ROOT, 'count -', sheetOf(4096, 'a')).status).toBe(1)
    expect(cli(ROOT, 'count').status).toBe(2)
  })

  /** Runs a split that sends itself a signal once it has written its second temporary file. */
  function splitUntil(signal: string, cwd: string) {
    const preload = `
      import fs from 'node:fs'
      import { syncBuiltinESMExports } from 'node:module'
      const { writeFileSync } = fs
      let written = 0
      fs.writeFileSync = (path, ...rest) => {
        writeFileSync(path, ...rest)
        if (String(path).endsWith('.tmp') && ++written === 2) process.kill(process.pid, '${signal}')
      }
      syncBuiltinESMExports()`
    const flag = `--import=data:text/javascript,${encodeURIComponent(preload)}`
    return spawnSync(process.execPath, [flag, ...command(SPLIT)], { cwd })
  }

  for (const [signal, exitCode] of [
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ] as const) {
    test(`${signal} in the middle of writing leaves the old files, and no others`, () => {
      const folder = edited(sheetOf(20, 'new'))
      const before = readFolder(folder)
      expect(splitUntil(signal, folder).status).toBe(exitCode)
      expect(readFolder(folder)).toEqual(before)
    })
  }

  test('a run after SIGKILL sweeps what the killed one left', () => {
    const folder = edited(sheetOf(20, 'new'))
    const before = readFolder(join(folder, 'out'))
    expect(splitUntil('SIGKILL', folder).signal).toBe('SIGKILL')
    expect(Object.keys(readFolder(join(folder, 'out'))).join()).toMatch(/\.lock\b/)
    writeFiles(folder, { 'css/a.css': sheetOf(3, 'old') })
    expect(cli(folder, SPLIT)).toMatchObject({ status: 0, stderr: '' })
    expect(readFolder(join(folder, 'out'))).toEqual(before)
  })

  test('runs at once leave the files of one of them', async () => {
    const sizes = { x: 300, y: 200, z: 100 }
    const sources = Object.entries(sizes).map(([name, size]) => [`${name}/a.css`, sheetOf(size, name)])
    const folder = makeFolder(Object.fromEntries(sources))
    const exits = Object.keys(sizes).map((name) =>
      once(
        spawn(process.execPath, command(SPLIT.replace('css', name)), { cwd: folder, stdio: 'ignore' }),
        'exit',
      ),
    )
    for (const exit of await Promise.all(exits)) expect(exit).toEqual([0, null])
    const files = readFolder(join(folder, 'out'))
    const last = /\.([xyz])0\{/.exec(Object.values(files).join())![1]
    cli(folder, `split ${last} -o alone --max-selectors 1`)
    expect(files).toEqual(readFolder(join(folder, 'alone')))
  })

  test('a write that the system cuts short leaves the old files, and no others', () => {
    const folder = edited(`.a{top:0}.b{content:"${'x'.repeat(100_000)}"}`)
    const before = readFolder(folder)
    const { status, stderr } = inShell(folder, 'ulimit -f 8; exec "$@"', SPLIT)
    expect(stderr).toContain('out/a-2.css: error: Cannot write it: file too large')
    expect(status).toBe(1)
    expect(readFolder(folder)).toEqual(before)
  })

  test('each file appears after those that it imports', async () => {
    const folder = makeFolder({ 'css/a.css': sheetOf(5, 'a'), 'out/other': '' })
    const order = new Set<string>()
    const watcher = watch(join(folder, 'out'), (_, name) => name!.endsWith('.css') && order.add(name!))
    cli(folder, `${SPLIT} --max-imports 2`)
    await expect.poll(() => order.size).toBe(9)
    watcher.close()
    const files = readFolder(join(folder, 'out'))
    const seen: string[] = []
    for (const name of order) {
      for (const [, target] of files[name].matchAll(/@import "(.*)"/g)) expect(seen).toContain(target)
      seen.push(name)
    }
    expect(seen.at(-1)).toBe('a.css')
  })

  test('a reader that leaves early gets no stack, and the work is done', () => {
    const folder = makeFolder({ 'css/a.css': sheetOf(3000, 'a') })
    const { stdout, stderr } = inShell(
      folder,
      '{ "$@"; echo "exit $?" >&2; } | head -n 1',
      `${SPLIT} --verbose`,
    )
    expect(stdout).toBe('css/a.css -> out/a.css (3,000 parts, 3 levels of imports)\n')
    expect(stderr).toBe('exit 0\n')
    expect(existsSync(join(folder, 'out/a.css'))).toBe(true)
  })

  test('--watch ends on Ctrl-C', async () => {
    const child = spawn(process.execPath, command(`${SPLIT} --watch`), { cwd: edited('') })
    expect(String(await once(child.stderr, 'data'))).toContain('Watching')
    child.kill('SIGINT')
    expect(await once(child, 'exit')).toEqual([130, null])
  })
})
