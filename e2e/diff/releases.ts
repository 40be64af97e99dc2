// Random apps with stylesheets of real size, and a random edit for each of their releases.

import fc from 'fast-check'
import postcss from 'postcss'
import { frameworkCss } from '../../test/support/frameworks.ts'
import { page } from '../../test/support/vite-app.ts'

export const KINDS = ['one page', 'two pages', 'backend'] as const

export interface Release {
  files: Record<string, string>
  base: string
  edit: string
}

export interface App {
  kind: (typeof KINDS)[number]
  inputs: string[]
  releases: Release[]
}

const rulesOf = (css: string) =>
  postcss
    .parse(css)
    .nodes.flatMap((node) => (node.type === 'rule' || node.name === 'media' ? `${node}\n` : []))
const [BOOTSTRAP, BULMA] = [rulesOf(frameworkCss('Bootstrap 5')), rulesOf(frameworkCss('Bulma'))]

/** Stands in for a library: code that compresses to some kilobytes, and that the bundler must keep. */
function ballast(seed: number, words: number) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: words })
  return `(window.data ??= []).push(${JSON.stringify(numbers.map((number) => number.toString(36)))})\n`
}

const EDITS = [
  'main style',
  'route style',
  'shared style',
  'route script',
  'shared script',
  'more CSS',
  'base',
]

const PLAN = fc.record({
  routes: fc.integer({ min: 1, max: 3 }),
  mainRules: fc.integer({ min: 600, max: 1100 }),
  routeRules: fc.array(fc.constantFrom(3, 40, 700), { minLength: 3, maxLength: 3 }),
  words: fc.array(fc.integer({ min: 100, max: 4000 }), { minLength: 5, maxLength: 5 }),
  base: fc.constantFrom('/', '/shop/'),
  edits: fc.array(fc.tuple(fc.constantFrom(...EDITS), fc.nat()), { minLength: 3, maxLength: 3 }),
})

function edited({ files, base }: Release, edit: string, chance: number, routes: number): Release {
  const route = `route${chance % routes}`
  const append = (name: string, text: string) => ({
    files: { ...files, [name]: files[name] + text },
    base,
    edit,
  })
  const restyle = (name: string) => {
    const ends = [...files[name].matchAll(/;\n/g)]
    const at = ends[chance % ends.length].index
    const text = `${files[name].slice(0, at)};--edit:${chance}${files[name].slice(at)}`
    return { files: { ...files, [name]: text }, base, edit }
  }
  if (edit === 'main style') return restyle('main.css')
  if (edit === 'route style') return restyle(`${route}.css`)
  if (edit === 'shared style') return restyle('shared.css')
  if (edit === 'route script') return append(`${route}.js`, `window.edit = ${chance}\n`)
  if (edit === 'shared script') return append('shared.js', `window.edit = ${chance}\n`)
  if (edit === 'more CSS') return append(`${route}.css`, BULMA.slice(2400 + (chance % 99), 2900).join(''))
  return { ...restyle('main.css'), base: `${base}v/` }
}

/** Each page defines `openRoutes()`, which loads all its lazy routes. */
export function randomApp(seed: number): App {
  const [plan] = fc.sample(fc.noBias(PLAN), { seed, numRuns: 1 })
  const kind = KINDS[seed % KINDS.length]
  const routes = Array.from({ length: plan.routes }, (_, index) => `route${index}`)
  const opener = (names: string[]) =>
    `window.openRoutes = () => Promise.all([${names.map((name) => `import('./${name}.js')`)}])\n`
  const pageOf = (script: string) =>
    page(`<script type="module" src="/${script}"></script>`, '<link rel="icon" href="data:,">')
  const files = {
    'index.html': pageOf('main.js'),
    'other.html': pageOf('other.js'),
    'main.js': `${kind === 'backend' ? '' : "import './main.css'\n"}${ballast(seed, plan.words[3])}${opener(routes)}window.tool = Math.random`,
    'other.js': `import './shared.js'\n${opener(routes.slice(-1))}`,
    'main.css': BOOTSTRAP.slice(0, plan.mainRules).join(''),
    'shared.js': `import './shared.css'\n${ballast(seed + 1, plan.words[4])}`,
    'shared.css': BULMA.slice(2300, 2340).join(''),
  }
  for (const [index, name] of routes.entries()) {
    files[`${name}.js`] =
      `import './shared.js'\nimport './${name}.css'\n${ballast(seed + 2 + index, plan.words[index])}`
    files[`${name}.css`] = BULMA.slice(100 + 700 * index)
      .slice(0, plan.routeRules[index])
      .join('')
  }
  const releases: Release[] = [{ files, base: plan.base, edit: 'none' }]
  for (const [planned, chance] of plan.edits) {
    // A manifest does not hold the base, so `diff` cannot see a backend move.
    const edit = kind === 'backend' && planned === 'base' ? 'main style' : planned
    releases.push(edited(releases.at(-1)!, edit, chance, plan.routes))
  }
  const inputs = {
    'one page': ['index.html'],
    'two pages': ['index.html', 'other.html'],
    backend: ['main.css', 'main.js'],
  }
  return { kind, inputs: inputs[kind], releases }
}
