// A plain script, so that Rollup 5 can run it in a newer Node than the tests'.
import html from '@rollup/plugin-html'
import cssSplitter from 'css-splitter/rollup'
import cssOnly from 'rollup-plugin-css-only'
import importCss from 'rollup-plugin-import-css'
import postcss from 'rollup-plugin-postcss'

const EMITTERS = {
  postcss: (options) => postcss({ extract: true, config: false, ...options }),
  'css-only': () => cssOnly({ name: 'main.css' }),
  'import-css': () => importCss(),
}

async function build(rollup, { input, dir, emitter, emitterOptions, options, isFirst, withHtml, output }) {
  const others = [
    EMITTERS[emitter](emitterOptions),
    withHtml && html({ attributes: { link: { crossorigin: 'anonymous' } }, publicPath: '/app/' }),
  ]
  const splitter = options && cssSplitter(options)
  const logs = []
  const onLog = (level, { message }) => void logs.push(`${level}: ${message}`)
  try {
    const bundle = await rollup({
      input,
      onLog,
      plugins: isFirst ? [splitter, ...others] : [...others, splitter],
    })
    await Promise.all([output ?? {}].flat().map((each) => bundle.write({ dir, ...each })))
    await bundle.close()
  } catch ({ message }) {
    logs.push(`error: ${message}`)
  }
  return logs
}

const [alias, jobs] = process.argv.slice(2)
const { rollup, VERSION } = await import(alias)
const logs = []
for (const job of JSON.parse(jobs)) logs.push(await build(rollup, job))
console.log(JSON.stringify({ version: VERSION, logs }))
