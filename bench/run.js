// npm run bench [-- section…]
import { cpus } from 'node:os'
import { measure, split } from 'css-splitter'
import { churn } from './churn.js'
import { interleave, median, node, printTable, readSheet, SHEETS, TOOLS } from './tools.js'

const ms = (value) => `${value.toFixed(value < 10 ? 1 : 0)} ms`
const times = (value) => `${value.toFixed(1)}×`
const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('')

function orFailure(run) {
  try {
    return run()
  } catch {
    return undefined
  }
}

const SECTIONS = {
  async speed() {
    const tools = await Promise.all(Object.values(TOOLS).map((load) => load()))
    const rows = Object.keys(SHEETS).map((name) => {
      const css = readSheet(name)
      const largest = tools.map((run) =>
        orFailure(() => Math.max(...run(css).map((part) => measure(part).selectors))),
      )
      const pairs = tools.slice(1).map((peer, index) => {
        if (!largest[index + 1]) return 'throws'
        const [ours, theirs] = interleave(
          [() => tools[0](css), () => peer(css)],
          Math.max(11, Math.round(3e7 / css.length)),
        )
        return `**${times(theirs / ours)}** (${ms(ours)} to ${ms(theirs)})`
      })
      return [name, split(css).parts.length, ...pairs, largest.map((count) => count ?? '–').join(' / ')]
    })
    printTable(
      'Speed',
      ['Sheet', 'Our parts', 'Against bless', 'Against css-split', 'Most selectors in a part'],
      rows,
    )
  },

  cold() {
    const rows = [
      ['Bootstrap 3', 1],
      ['Semantic UI', 1],
      ['Tailwind 2', 1],
      ['Tailwind 2', 10],
    ].map(([name, copies]) => {
      // css-split takes minutes on the largest input.
      const tools = Object.keys(TOOLS).slice(0, copies > 1 ? 2 : 3)
      const rounds = [1, 2, 3].map(() =>
        tools.map((tool) => JSON.parse(node([], 'child.js', 'once', tool, name, copies))),
      )
      const of = (field) => tools.map((_, index) => median(rounds.map((round) => round[index][field])))
      const [[time, ...peerTimes], [peak, ...peerPeaks]] = [of('ms'), of('peak')]
      const cells = peerTimes.map(
        (each, index) => `${times(each / time)} time, ${times(peerPeaks[index] / peak)} memory`,
      )
      return [
        copies > 1 ? `${name} × ${copies}` : name,
        `${ms(time)}, ${peak.toFixed(0)} MB`,
        cells[0],
        cells[1] ?? 'not run',
      ]
    })
    printTable('The first call in a new process, and its peak memory', ['Sheet', ...Object.keys(TOOLS)], rows)
  },

  scaling() {
    const tailwind = readSheet('Tailwind 2')
    const line = split(tailwind, {
      compress: true,
      maxRules: Infinity,
      maxSelectors: Infinity,
    }).files[0].code.replace(/\n/g, ' ')
    const shapes = [
      ['Tailwind 2 (3.6 → 36 MB)', (scale) => tailwind.repeat(scale)],
      ['One line (2.9 → 29 MB)', (scale) => line.repeat(scale)],
      [
        'One rule (100,000 → 1,000,000 declarations)',
        (scale) => `.a{${repeat(1e5 * scale, (n) => `--p${n}:0;`)}}`,
      ],
      [
        'One list (20,000 → 200,000 selectors)',
        (scale) => `${repeat(2e4 * scale, (n) => `.c${n},`)}a{top:0}`,
      ],
      [
        'Warnings on one line (5,000 → 50,000)',
        (scale) => repeat(5e3 * scale, (n) => `..c${n}{top:0}\t`),
        { tabSize: 4 },
      ],
      ['Parts (5,000 → 50,000)', (scale) => repeat(5e3 * scale, (n) => `.c${n}{top:0}`), { maxSelectors: 1 }],
    ]
    const rows = shapes.map(([name, make, options]) => {
      // Through a buffer, as from a file, so that the text is one flat string.
      const inputs = [1, 10].map((scale) => Buffer.from(make(scale)).toString())
      const [small, large] = interleave(
        inputs.map((css) => () => split(css, options)),
        7,
      )
      return [name, ms(small), ms(large), times(large / small)]
    })
    printTable('Ten times the input', ['Shape', 'Small', 'Large', 'Ratio'], rows)
  },

  build() {
    const variants = ['without', 'defaults', 'configured']
    const [without, ...others] = interleave(
      variants.map((variant) => () => node([], 'playground-build.js', variant)),
      15,
    )
    const added = (time) => `${time < without ? '' : '+'}${(100 * (time / without - 1)).toFixed(1)}%`
    printTable(
      'A Vite build of the playground',
      ['Build', 'Time', 'Added'],
      [
        ['Without the plugin', ms(without), ''],
        ['`cssSplitter()`', ms(others[0]), added(others[0])],
        ["The playground's own config", ms(others[1]), added(others[1])],
      ],
    )
  },

  refusal() {
    const inputs = {
      size: '129 MB',
      nesting: '1 MB of `(`',
      'late nesting': '120 MB of rules, then deep nesting',
    }
    const rows = Object.entries(inputs).map(([kind, name]) => {
      const result = JSON.parse(node(['--max-old-space-size=256'], 'child.js', 'refusal', kind))
      return [name, `\`${result.code}\``, ms(result.ms)]
    })
    printTable('Refusals, with a 256 MB heap', ['Input', 'Error', 'Time'], rows)
  },

  stability() {
    const rows = [
      ['Semantic UI', '50 kB'],
      ['Tailwind 2', '100 kB'],
    ].map(([name, maxBytes]) => {
      const css = readSheet(name)
      const [fill, stable] = ['fill', 'stable'].map((boundaries) =>
        churn(split, css, { maxBytes, boundaries }, 200),
      )
      const renamed = [fill, stable].map((result) => result.renamed.toFixed(2))
      return [
        `${name} at ${maxBytes}`,
        fill.parts,
        `${stable.parts} (${(stable.parts / fill.parts).toFixed(2)}×)`,
        ...renamed,
      ]
    })
    printTable(
      'Parts renamed by an edit',
      ['Sheet', 'Parts: fill', 'Parts: stable', 'Renamed: fill', 'Renamed: stable'],
      rows,
    )
  },

  cascade() {
    process.stdout.write(node([], 'cascade.js'))
  },
}

console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}`)
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS)
for (const name of chosen) {
  if (!SECTIONS[name])
    throw new Error(`Unknown section "${name}". The sections are ${Object.keys(SECTIONS).join(', ')}.`)
  await SECTIONS[name]()
}
