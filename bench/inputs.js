import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'

const require = createRequire(import.meta.url)

export const SHEETS = {
  'Tailwind 2': 'tailwindcss/dist/tailwind.css',
  'Semantic UI': 'semantic-ui-css/semantic.css',
  Bulma: 'bulma/css/bulma.css',
  'Bootstrap 5': 'bootstrap/dist/css/bootstrap.css',
  'Bootstrap 3': 'bootstrap3/dist/css/bootstrap.css',
}

export const sheetPath = (name) => fileURLToPath(new URL(`../node_modules/${SHEETS[name]}`, import.meta.url))

export const readSheet = (name) => readFileSync(sheetPath(name), 'utf8')

/** The framework's own minified sheet, less Semantic UI's import of a font from Google. */
export function readMinifiedSheet(name) {
  const css = readFileSync(sheetPath(name).replace(/\.css$/, '.min.css'), 'utf8')
  return css.replace(/@import url\(https:[^)]*\);/, '')
}

export const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('')

/** Each loads a splitter, and gives a function from CSS to the text of its parts, at a limit of 4,095. */
export const TOOLS = {
  async 'css-splitter'() {
    const { split } = await import('css-splitter')
    return (css) => split(css).parts.map(({ code }) => code)
  },
  async bless() {
    const { chunk } = require('bless')
    return (css) => chunk(css).data
  },
  async 'css-split'() {
    const plugin = createRequire(require.resolve('css-split-webpack-plugin'))
    const processor = plugin('postcss')([plugin('./chunk').default({ size: 4095 })])
    return (css) =>
      processor
        .process(css, { from: undefined })
        .sync()
        .chunks.map((chunk) => chunk.css)
  },
}
