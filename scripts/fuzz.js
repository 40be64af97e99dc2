// Feeds mutated real CSS to the built package for a bounded time: npm run fuzz -- [seconds] [seed]
// A child process does the work, so that a hang or a crash is seen and its input kept.
import { fork } from 'node:child_process'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { seededRandom } from '../bench/churn.js'

const HANG_MS = 20_000
const SOURCES = [
  'bootstrap/dist/css/bootstrap.css',
  'semantic-ui-css/semantic.css',
  'bulma/css/bulma.css',
  'purecss/build/pure.css',
]
const PIECES = [
  ...'{ } ( ) [ ] ; , : ! " \' \\ /* */ <!-- --> & @ # % | > + * \0 \r \n \f \uFEFF \ud800 😀'.split(' '),
  ...'url( \\75rl( calc( min( rgb( var( :is( :not( :has( :nth-child( ::slotted( :host( ::part( :x( style( selector('.split(
    ' ',
  ),
  ...'media supports container scope layer import namespace charset page property keyframes font-face'
    .split(' ')
    .map((name) => `@${name} `),
  ...' of | and | not | + 1em| * 1e99|1e39|-2147483649n|(width:|--x:| \\)|/*# sourceMappingURL=data:,x */'.split(
    '|',
  ),
]

const sheets = SOURCES.map((path) =>
  readFileSync(new URL(`../node_modules/${path}`, import.meta.url), 'utf8'),
)

function makeCase(seed) {
  const random = seededRandom(seed)
  const below = (limit) => Math.floor(random() * limit)
  const pick = (choices) => choices[below(choices.length)]
  const sheet = pick(sheets)
  const start = sheet.indexOf(pick(['\n.', '\n@']), below(sheet.length))
  let css = sheet.slice(start, start + 20 + below(3000))
  for (let edits = 1 + below(12); edits > 0; edits--) {
    // Half of the edits land in a prelude, which is what lightningcss sees.
    const at = below(2) ? below(css.length) : Math.max(0, css.indexOf('{', below(css.length)) - below(12))
    const piece = () => Array.from({ length: 1 + below(3) }, () => pick(PIECES)).join('')
    const times = pick([2, 9, 40, 99, 3000])
    const inserted = pick([
      piece,
      piece,
      () => '',
      () => piece().repeat(times),
      () => piece().repeat(times) + ')'.repeat(times),
      () => css.substr(below(css.length), 200),
    ])()
    css = css.slice(0, at) + inserted + css.slice(at + pick([0, 0, 1, 30]))
  }
  const choices = {
    maxRules: 1 + below(20),
    maxSelectors: 1 + below(9),
    maxBytes: 40 + below(900),
    maxSimpleSelectors: 1 + below(20),
    oversized: 'warn',
    boundaries: 'stable',
    compress: true,
    sourceMap: true,
    standard: below(4) ? undefined : pick(['1.0', '2.1', '3.0']),
    encoding: pick(['utf-8', 'shift_jis', 'utf-16le', 'gbk']),
  }
  const options = Object.fromEntries(Object.entries(choices).filter(() => below(2)))
  return { css, options, asBytes: below(5) === 0 }
}

async function work() {
  const { CssSplitterError, split } = await import('css-splitter')
  const { parse } = await import('css-splitter/stylesheet')
  process.on('message', (seed) => {
    const { css, options, asBytes } = makeCase(seed)
    try {
      if (parse(css).toString() !== css) throw new Error('parse lost text')
      split(asBytes ? Buffer.from(css) : css, options)
      process.send('result')
    } catch (error) {
      if (!(error instanceof CssSplitterError)) throw error
      process.send('refusal')
    }
  })
  process.send('ready')
}

function supervise(seconds, firstSeed) {
  const child = fork(fileURLToPath(import.meta.url))
  const end = Date.now() + seconds * 1000
  const counts = { ready: 0, result: 0, refusal: 0 }
  let seed = firstSeed - 1
  const fail = (what) => {
    mkdirSync('.tmp', { recursive: true })
    writeFileSync(`.tmp/fuzz-${seed}.json`, JSON.stringify(makeCase(seed)))
    console.error(`Seed ${seed} ${what}. Its input is in .tmp/fuzz-${seed}.json.`)
    child.kill('SIGKILL')
    process.exit(1)
  }
  const watchdog = setTimeout(() => fail('hung'), HANG_MS)
  child.on('exit', (code, signal) => fail(`ended the process (${signal ?? code})`))
  child.on('message', (outcome) => {
    counts[outcome]++
    watchdog.refresh()
    if (Date.now() < end) return child.send(++seed)
    console.log(
      `Seeds ${firstSeed} to ${seed}: ${counts.result} results, ${counts.refusal} refusals, nothing else.`,
    )
    child.removeAllListeners('exit').kill()
    clearTimeout(watchdog)
  })
}

if (process.send) await work()
else supervise(Number(process.argv[2] ?? 60), Number(process.argv[3] ?? Date.now() % 1e9))
