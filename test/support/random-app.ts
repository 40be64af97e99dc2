// Small multi-page Vite apps, made from a seed. Their stylesheets share blocks, and are loaded in every way.

import { posix } from 'node:path'
import { page } from './vite-app.ts'

function randomFrom(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1)
  const next = () => {
    state = (state + 0x6d2b79f5) | 0
    let bits = Math.imul(state ^ (state >>> 15), state | 1)
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61)
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32
  }
  const between = (least: number, most: number) => least + Math.floor(next() * (most - least + 1))
  const pick = <Item>(items: readonly Item[]) => items[between(0, items.length - 1)]
  const some = <Item>(least: number, most: number, make: (index: number) => Item) =>
    Array.from({ length: between(least, most) }, (_, index) => make(index))
  return { between, pick, some, chance: (share: number) => next() < share }
}

type Random = ReturnType<typeof randomFrom>

const SMALL_PARTS = { maxSelectors: 5 }

/** The plugin's options. Those with `isLarge` use a preset as it is, which needs stylesheets of real size. */
export const MODES = [
  { options: { preset: 'cache', maxBytes: 150 } },
  { options: { preset: 'paint', media: 100 } },
  { options: { preset: 'ie', ...SMALL_PARTS } },
  { options: { load: 'import', ...SMALL_PARTS } },
  { options: { load: 'link', ...SMALL_PARTS } },
  { options: { load: 'conditional', ...SMALL_PARTS } },
  { options: { preset: 'cache' }, isLarge: true },
  { options: { preset: 'paint' }, isLarge: true },
]

/** What a user may add to a preset, or to a `load`. */
const VARIATIONS = {
  cache: [{ load: 'import' }, { fallback: 'entry' }, { media: 100 }, { exclude: '**/*site*' }],
  paint: [{ fallback: 'entry' }, { boundaries: 'stable', maxSelectors: 8 }, { compress: true }],
  ie: [{ load: 'link' }, { load: 'import' }],
  link: [{ fallback: 'whole' }, { boundaries: 'stable' }, { maxImports: 2 }],
  import: [{ boundaries: 'stable' }, { maxImports: 3 }],
}

// Some have one name, and so do their chunks.
const SHEETS = ['a/page.css', 'b/page.css', 'site.css', 'theme.css', 'wide.css']
const MODULES = ['a/page.js', 'b/page.js', 'shell.js', 'view.js', 'widget.js']
const PAGES = ['index.html', 'other.html', 'docs/deep.html']

function ruleOf(random: Random, name: string, isLarge: boolean) {
  const noise = () => random.between(0, 2 ** 31).toString(36)
  return `.${name}{--value:v${isLarge ? random.some(500, 700, noise).join('') : noise()}}`
}

function blockOf(random: Random, index: number, isLarge: boolean) {
  const rules = random.some(5, 9, (at) => ruleOf(random, `block${index}-${at}`, isLarge)).join('\n')
  return index % 2 ? `@media (min-width:${index * 400}px){\n${rules}\n}` : rules
}

/** A statement that loads a stylesheet or a later module. What waits for a navigation goes in `steps`. */
function statementOf(random: Random, from: string, sheets: string[], modules: string[]) {
  const relative = (to: string) => JSON.stringify(`./${posix.relative(posix.dirname(from), to)}`)
  const sheet = random.pick(sheets)
  const module = modules.length > 0 && relative(random.pick(modules))
  const kind = random.between(0, 12)
  if (module && kind < 2) return `import ${module}`
  if (module && kind < 6) return `steps.push(() => import(${module}))`
  if (kind === 6) return `steps.push(() => import(${relative(sheet)}))`
  if (kind === 12) return `steps.push(() => addLink(new URL(${relative(sheet)}, import.meta.url).href))`
  if (kind !== 7) return `import ${relative(sheet)}`
  const url = `url${random.between(0, 2 ** 30)}`
  return `import ${url} from ${relative(`${sheet}?url`)}\nsteps.push(() => addLink(${url}))`
}

export const HELPERS = `<script>
steps = []
addLink = (href) => new Promise((onload, onerror) =>
  document.head.append(Object.assign(document.createElement('link'), { rel: 'stylesheet', href, onload, onerror })))
</script>`

const ASSET_FILE_NAMES = [
  'assets/[name].[hash][extname]',
  'assets/[hash:12][extname]',
  'assets/css/[name]_[hash:6].v2[extname]',
  'assets/[ext]/app-[hash]-[name][extname]',
]

/** The bundler's output options. Some modules may be put in a chunk by hand. */
function outputOf(random: Random, modules: string[], vite: string) {
  const inVendor = random.some(1, 2, () => `/${random.pick(modules)}`)
  const manualChunks = (id: string) => (inVendor.some((name) => id.endsWith(name)) ? 'vendor' : undefined)
  return {
    ...(random.chance(0.4) && { assetFileNames: random.pick(ASSET_FILE_NAMES) }),
    ...(random.chance(0.2) && { hashCharacters: random.pick(['base36', 'hex']) }),
    // Vite 7 orders the links of chunks that import each other differently from build to build.
    ...(random.chance(0.15) && vite !== 'vite7' && { manualChunks }),
  }
}

/** A statement by which a script has some of a stylesheet's text, without loading the stylesheet. */
function cssTextStatementOf(random: Random, from: string, sheet: string, css: string) {
  const declaration = random.pick(css.match(/--value:v\w+/g)!)
  if (random.chance(0.5)) return `document.documentElement.style.cssText = '${declaration};${declaration}}'`
  return `import text from "./${posix.relative(posix.dirname(from), sheet)}?inline"\nwindow.text = text`
}

/** The names of the build's plugins, in order. random-build.ts makes all but ours. */
function pluginsOf(random: Random, vite: string, hasMap: boolean) {
  // vite-plugin-csp-guard needs Vite 8, and does not hash the import map.
  const csp = vite === 'vite' && !hasMap && random.chance(0.5) ? 'cspGuard' : 'inlineScriptHashes'
  const plugins = ['ours']
  for (const name of ['integrity', csp, 'compression'])
    if (random.chance(0.4)) plugins.splice(random.between(0, plugins.length), 0, name)
  return random.chance(0.08) ? ['addsRule', ...plugins] : plugins
}

export function randomApp(seed: number) {
  const random = randomFrom(seed)
  // What surrounds the app has numbers of its own, so that adding to it leaves each seed's stylesheets and imports alone.
  const around = randomFrom(~seed)
  const { options: mode, isLarge = false } = MODES[seed % MODES.length]
  const options = {
    ...mode,
    ...(random.chance(0.3) && random.pick(VARIATIONS[mode.preset ?? mode.load] ?? [{}])),
    ...(random.chance(0.1) && { outputPartNamePattern: '{fileName}.{hash}.css' }),
  }
  const blocks = random.some(3, 4, (index) => blockOf(random, index, isLarge))
  const sheets = SHEETS.slice(0, random.between(2, 5))
  const modules = MODULES.slice(0, random.between(2, 5)).sort(() => random.pick([-1, 1]))
  const pages = PAGES.slice(0, random.between(1, 3))

  const files: Record<string, string> = {}
  for (const [index, name] of sheets.entries()) {
    const own = random.some(0, 1, () => ruleOf(random, `own${index}`, false))
    files[name] = [...random.some(1, 3, () => random.pick(blocks)), ...own].join('\n')
  }
  const scriptOf = (name: string, later: string[]) =>
    [...random.some(1, 4, () => statementOf(random, name, sheets, later)), `window.last = '${name}'`].join(
      '\n',
    )
  for (const [index, name] of modules.entries()) files[name] = scriptOf(name, modules.slice(index + 1))
  for (const [index, name] of pages.entries()) {
    const media = () => (random.chance(0.15) ? ' media="screen"' : '')
    const links = random.some(0, 2, () => `<link rel="stylesheet"${media()} href="/${random.pick(sheets)}">`)
    files[`main${index}.js`] = scriptOf(`main${index}.js`, modules)
    files[name] = page(`<script type="module" src="/main${index}.js"></script>`, HELPERS + links.join(''))
  }

  const base = random.pick(['/', '/', './', '/base/'])
  const vite8 = around.chance(0.3) ? around.pick(['vite80', 'vite81', 'vite82']) : 'vite'
  const vite = random.chance(0.2) ? 'vite7' : vite8
  const cssCodeSplit = random.chance(0.92)
  const cssInputs = cssCodeSplit && random.chance(0.2) ? [random.pick(sheets)] : []
  // Vite's own import map does not work under a relative base.
  const chunkImportMap = vite !== 'vite7' && base !== './' && random.chance(0.4)
  const cssMinify = options.preset !== 'ie' && random.chance(0.5)
  const build = {
    cssCodeSplit,
    cssMinify,
    chunkImportMap,
    manifest: random.chance(0.5),
    minify: random.chance(0.85),
    modulePreload: random.chance(0.85),
    sourcemap: random.chance(0.1) || around.chance(0.2),
    assetsInlineLimit: 0,
    rollupOptions: { output: outputOf(random, [...modules, ...sheets], vite) },
  }
  const html = options.load !== 'import' && random.chance(0.1) ? { cspNonce: 'abc' } : {}

  for (const name of [...modules, 'main0.js'].filter(() => around.chance(0.25))) {
    const sheet = around.pick(sheets)
    files[name] += `\n${cssTextStatementOf(around, name, sheet, files[sheet])}`
  }
  const hasMap = chunkImportMap && vite !== 'vite80'
  const plugins = pluginsOf(around, vite, hasMap)

  /** The files that one edit changes, and whether it is to CSS alone. */
  function randomEdit() {
    const [sheet, script] = [
      random.pick(sheets),
      random.pick(Object.keys(files).filter((name) => name.endsWith('.js'))),
    ]
    const css = files[sheet]
    const edits = [
      () => ({ [sheet]: css.replace(random.pick(css.match(/--value:v\w{3}/g)!), '$&x') }),
      () => ({ [sheet]: `${css}\n${ruleOf(random, 'added', false)}` }),
      () => ({ [sheet]: `${random.pick(blocks)}\n${css}` }),
      () => ({ [sheet]: random.pick(['', ruleOf(random, 'left', false)]) }),
      () => ({ [script]: `${statementOf(random, script, sheets, [])}\n${files[script]}` }),
      () => ({ [script]: files[script].replace(/^(import "|steps.push\(\(\) => import).*/m, '') }),
    ]
    const changed = random.pick(edits)()
    return { changed, isOfCss: sheet in changed }
  }

  const edit = randomEdit()

  // A backend's page has a stylesheet and a script as its inputs. Of a stylesheet that is an asset too, Vite's manifest
  // has whichever file comes last by name, so such a one is never the input.
  const sources = [...Object.values(files), ...Object.values(edit.changed)].join('\n')
  const uses = sources.match(/.*\?url"|new URL\(.*|media="screen" href=[^>]*/g)?.join() ?? ''
  const unaddressed = sheets.filter((name) => !uses.includes(posix.basename(name)))
  const hasBackend = cssCodeSplit && base !== './' && unaddressed.length > 0 && around.chance(0.3)
  const backend = hasBackend && {
    inputs: [around.pick(unaddressed), 'main0.js'],
    template: around.pick(['laravel', 'viteGuide'] as const),
  }
  if (backend) build.manifest = true
  // Vite 8 loses the CSS of an input that a script imports lazily. Its parts are not lost, so the pages would differ.
  const isLazy = (name: string) => new RegExp(`import\\("[^"]*${posix.basename(name)}"`).test(sources)
  if (backend && around.chance(0.8) && ![...cssInputs, backend.inputs[0]].some(isLazy))
    Object.assign(options, { linkInputs: true })

  const config = { base, build, html }
  const inputs = [...new Set([...pages, ...cssInputs, ...(backend ? backend.inputs : [])])]
  return { files, pages, inputs, options, vite, config, hasMap, plugins, backend, edit }
}

export type RandomApp = ReturnType<typeof randomApp>
