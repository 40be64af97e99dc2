// One job in a process of its own, so that its peak memory is its own.
import { readSheet, TOOLS } from './inputs.js'

const JOBS = {
  async once(tool, sheet, copies) {
    const run = await TOOLS[tool]()
    const css = readSheet(sheet).repeat(Number(copies))
    const start = performance.now()
    run(css)
    return { ms: performance.now() - start, peak: process.resourceUsage().maxRSS / 1000 }
  },
  async refusal(kind) {
    const { split } = await import('css-splitter')
    const filled = (bytes, text, last = '') => Buffer.concat([Buffer.alloc(bytes, text), Buffer.from(last)])
    const input = {
      size: () => filled(129_000_000, '.a{top:0}'),
      nesting: () => filled(1_000_000, '('),
      'late nesting': () =>
        filled(120_000_000, '.a-long-class-name{margin-left:0 auto;}\n', `/*€*/${'('.repeat(101)}`),
    }[kind]()
    const start = performance.now()
    try {
      split(input)
    } catch ({ code }) {
      return { code, ms: performance.now() - start }
    }
  },
}

const [job, ...args] = process.argv.slice(2)
console.log(JSON.stringify(await JOBS[job](...args)))
