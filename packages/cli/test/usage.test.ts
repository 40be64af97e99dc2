import { join } from 'node:path'
import { SPLIT_OPTIONS } from '@css-splitter/core/options'
import { describe, expect, test } from 'vitest'
import { makeFolder, readFolder, ROOT } from '../../../test/support/folders.ts'
import { manifestOf, readRepoFile } from '../../../test/support/repository.ts'
import { cli, rules } from './support.ts'

const kebab = (name) => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`
const coreFlags = Object.keys(SPLIT_OPTIONS)
  .filter((name) => name !== 'fileName')
  .map(kebab)
const flagsIn = (help) => [...help.matchAll(/^ {2}(?:-\w, )?(--[a-z-]+)/gm)].map(([, flag]) => flag)

describe('help', () => {
  test('lists each core option once, and the manual lists each other flag', async () => {
    const { code, stdout } = await cli(ROOT, 'split --help')
    const flags = flagsIn(stdout)
    expect(code).toBe(0)
    expect(flags.filter((flag) => coreFlags.includes(flag)).sort()).toEqual(coreFlags.toSorted())
    const manual = readRepoFile('docs/cli.md')
    const documented = new Set(manual.match(/(?<=`)--[a-z-]+/g))
    expect(flags.filter((flag) => !coreFlags.includes(flag) && !documented.has(flag))).toEqual([])
  })

  test.each(['split', 'count'])('has examples of %s that run', async (command) => {
    const { stdout } = await cli(ROOT, `help ${command}`)
    const examples = [...stdout.matchAll(/^ {2}css-splitter (.*)/gm)].map(([, args]) => args)
    expect(examples.length).toBeGreaterThan(2)
    for (const example of examples) {
      const sheets = Object.fromEntries(
        ['css/a.css', 'dist/a.css', 'site.css'].map((name) => [name, rules(1)]),
      )
      const folder = makeFolder({ ...sheets, 'css-splitter.json': '{ "outDir": "out" }' })
      const result = await cli(folder, example.replace(/"| --watch| < .*/g, ''))
      expect(result, example).toMatchObject({ code: 0, stderr: '' })
    }
  })

  test('names the commands, and the version', async () => {
    const { version } = manifestOf('.')
    expect(await cli(ROOT, '--version')).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' })
    expect((await cli(ROOT, '-h')).stdout).toMatch(/^ {2}split .*\n {2}count /m)
  })
})

describe('wrong usage', () => {
  const cases = [
    ['', 'No command is given'],
    ['splt css', 'Did you mean "split"?'],
    ['constructor', 'Unknown command'],
    ['--json split css', 'No command is given'],
    ['split -o out', 'Name the folders or files'],
    ['count', 'Name the folders or files'],
    ['split css', 'Add --out-dir'],
    ['split - -o out', 'Standard input cannot be split'],
    ['split css missing -o out', 'There is no such file or folder'],
    ['split css/*.css -o out', 'give the pattern to --include'],
    ['split css -o css/a.css', '--out-dir needs a folder'],
    ['split css -o result.css', 'It looks like a file, but --out-dir needs a folder'],
    ['split css --out-dir=dist/A.min.CSS', 'It looks like a file'],
    ['split css -o -', 'cannot go to standard output'],
    ['count css --verbose --quiet', 'exclude each other'],
    ['split css -o out --max-selector 1', 'Did you mean --max-selectors?'],
    ['split css -o out --maxRules=1', 'Did you mean --max-rules?'],
    ['split css -o out -force', 'Did you mean --force?'],
    ['split css -o out --fileset', 'Did you mean --fileset-pattern-format?'],
    ['split css -o out --zzzzzzzzz', 'Add --help'],
    ['split css --out-dir', '--out-dir needs a value'],
    ['split css --out-dir --force', '--out-dir needs a value'],
    ['split css -o out --compress true', 'A switch takes no value'],
    ['split css -o out --force false', 'A switch takes no value'],
    ['split css -o out --compress=false', 'Use --compress or --no-compress'],
    ['split css -o out --max-rules 1.5', 'must be a whole number'],
    ['split css -o out --max-bytes lots', "a size such as '100 kB'"],
    ['split css -o out --boundaries stabel', "'fill', 'stable'"],
    ['split css -o out --encoding ebcdic', 'is not one that browsers know'],
    ['split css -o out --cache-token-type custom', 'needs a token'],
    ['split css -o out --fileset-pattern-format glob', 'must be ant or regex'],
    ['split css -o out --fileset-pattern-format regex --include **/*.css', 'not a regular expression'],
    ['split css -o out --output-file-name-pattern ../{fileName}.css', 'leaves the output folder'],
    ['split css -o out --output-part-name-pattern {fileName}.css', 'Add {index} or {hash}'],
    ['split css -o out --config none.json', 'no such file'],
  ]

  test.each(cases)('"%s" exits with 2 and writes nothing', async (args, message) => {
    const folder = makeFolder({ 'css/a.css': rules(2) })
    const { code, stdout, stderr } = await cli(folder, args)
    expect(args.includes('--json') ? stdout : stderr).toContain(message)
    expect(code).toBe(2)
    expect(Object.keys(readFolder(folder))).toEqual(['css/a.css'])

    const json = await cli(folder, args.replace(/^\S*/, '$& --json'))
    expect(json).toMatchObject({ code: 2, stderr: '' })
    expect(JSON.parse(json.stdout)).toMatchObject({ ok: false, errors: [{ message: expect.any(String) }] })
  })

  test("messages name flags, and leave the user's own text alone", async () => {
    const folder = makeFolder({ 'a.css': '.a{maxRules 1}', 'b.css': '@layer{.a{top:0}.b{top:0}}' })
    const { stderr } = await cli(folder, 'split . -o out --max-selectors 1 --max-imports 0')
    expect(stderr).toContain('warning: --max-imports is 0, under 2, so its default (31) applies')
    expect(stderr).toContain('none for no limit')
    expect(stderr).toContain('"maxRules 1"')
    expect(stderr).toMatch(/b\.css:1:1: error: .*over --max-selectors \(1\)/)
  })
})

describe('--config', () => {
  const project = (config) =>
    makeFolder({
      'css/a.css': '.a { top: 0 }\n.b { top: 0 }\n',
      'conf/c.json': typeof config === 'string' || Buffer.isBuffer(config) ? config : JSON.stringify(config),
    })

  test("gives options, with paths from the file's folder", async () => {
    const folder = project({
      outDir: '../out',
      report: 'r.html',
      maxSelectors: 1,
      maxRules: 'none',
      standard: 3,
    })
    expect((await cli(folder, 'split css -c conf/c.json')).code).toBe(0)
    expect(Object.keys(readFolder(join(folder, 'out')))).toEqual(['a-1.css', 'a-2.css', 'a.css'])
    expect(readFolder(folder)).toHaveProperty(['conf/r.html'])
  })

  test.each([
    ['../animate.css', 2],
    ['../animate.css/', 0],
  ])('with outDir %s exits with %i', async (outDir, code) => {
    expect((await cli(project({ outDir }), 'split css -c conf/c.json')).code).toBe(code)
  })

  test('yields to flags of every kind', async () => {
    const config = { outDir: 'x', maxSelectors: 1, compress: true, report: true, exclude: '**', skip: true }
    const folder = project({ ...config, standard: '1.0', cacheTokenType: 'custom' })
    const flags = '--max-selectors none --no-compress --no-report --exclude b.css --no-skip --standard none'
    const result = await cli(folder, `split css -c conf/c.json -o out ${flags} --cache-token-value 1`)
    expect(result).toMatchObject({ code: 0, stderr: '' })
    expect(readFolder(join(folder, 'out'))).toEqual(readFolder(join(folder, 'css')))
  })

  test.each([
    ['a byte-order mark', Buffer.from('\uFEFF{"maxRules":1}\r\n')],
    ['UTF-16LE', Buffer.from('\uFEFF{"maxRules":1}', 'utf16le')],
    ['UTF-16BE', Buffer.from('\uFEFF{"maxRules":1}', 'utf16le').swap16()],
  ])('may be saved with %s', async (_, bytes) => {
    const { stdout } = await cli(project(bytes), 'count css -c conf/c.json --json')
    expect(JSON.parse(stdout).limits.rules).toBe(1)
  })

  test.each([
    ['{"maxRules": 1,}', 'It is not JSON'],
    ['{\n"maxRules": 1\n"maxBytes": 1}', 'on line 3'],
    ['{"maxRules": Infinity}', 'For no limit, write "none"'],
    ['{"outDir": "dist\\css"}', 'Write / between folders'],
    ['{"outDir": "dist\\new"}', 'outDir has a backslash that JSON reads as a control character'],
    ['{"exclude": ["a", "css\\foo.css"]}', 'exclude has a backslash'],
    [Buffer.from('{\n"exclude": "café/**"}', 'latin1'), 'Line 2 is not valid UTF-8'],
    ['', 'It must hold one object'],
    ['[]', 'It must hold one object'],
    ['{"max-rules": 1}', 'Did you mean "maxRules"?'],
    ['{"includes": []}', 'Did you mean "include"?'],
    ['{"outputDirectory": "x"}', 'Give it as outDir'],
    ['{"__proto__": {}}', 'Unknown option'],
    ['{"maxRules": null}', 'maxRules must be a whole number, or none for no limit'],
    ['{"exclude": [1]}', 'exclude must be a pattern or a list'],
    ['{"sourceMap": "{}"}', 'sourceMap must be true or false'],
  ])('refuses %s, and names the file', async (config, message) => {
    const { code, stderr } = await cli(project(config), 'split css -o out -c conf/c.json')
    expect(stderr).toMatch(/^conf\/c\.json: error: /)
    expect(stderr).toContain(message)
    expect(code).toBe(2)
  })
})

describe('the terminal', () => {
  const ESCAPE = '\x1b'
  const folder = makeFolder({ 'a.css': '.a{top 0}' })

  test('gets colour, and a progress line that is cleared', async () => {
    const { stdout, stderr } = await cli(folder, 'split . -o out --dry-run', { isTTY: true })
    expect(stdout).toContain(`${ESCAPE}[32m1 stylesheet`)
    expect(stderr).toContain(`Splitting 1/1 a.css${ESCAPE}[0m\r${ESCAPE}[K`)
  })

  test.each([{}, { isTTY: true, env: { NO_COLOR: '1' } }, { isTTY: true, env: { TERM: 'dumb' } }])(
    'gets plain text with %o',
    async (options) => {
      const { stdout, stderr } = await cli(folder, 'split . -o out --dry-run', options)
      expect(stderr).toContain('warning')
      expect(stdout + stderr).toMatch(/^[\n -~]*$/)
    },
  )

  test.each(['split . -o out --verbose', 'split . -o out --json', 'count .', 'count . --json'])(
    'gets no control character from a name or a stylesheet in "%s"',
    async (args) => {
      const odd = `${ESCAPE}[2J\u009b\u202e\r`
      const { stdout, stderr } = await cli(makeFolder({ [`a${odd}.css`]: `.a{${odd} b}` }), args)
      expect(stdout).toContain('a\\u001b[2J\\u009b\\u202e')
      expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u)
    },
  )
})
