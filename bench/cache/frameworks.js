// The one-page sites in `frameworks/`, and the changes between their deploys. The frameworks are those of e2e/hosts.
import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import { pathToFileURL } from 'node:url'
import { checkoutOf, inBench } from './checkout.js'

const HOSTS = inBench('../e2e/hosts')
/** These frameworks need a newer Node than the project does. */
const NODE = join(HOSTS, 'node_modules/node/bin', process.platform === 'win32' ? 'node.exe' : 'node')
const ENV = { ...process.env, ASTRO_TELEMETRY_DISABLED: '1', DO_NOT_TRACK: '1' }

function pluginsModule(options) {
  const url = JSON.stringify(pathToFileURL(inBench('../dist/vite.js')))
  // A config's bundler cannot follow this import, so the plugin is loaded as an installed one would be.
  const plugin = options ? `(await import(url)).default(${JSON.stringify(options)})` : ''
  return `const url = ${url}\nexport const plugins = [${plugin}]`
}

function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
  return new Map(paths.map((path) => [relative(folder, path).replaceAll(sep, '/'), readFileSync(path)]))
}

function siteOf({ app: name, version, page, command: [bin, ...args], published }) {
  const workspace = join(HOSTS, 'versions', version)
  const app = checkoutOf(`frameworks/${name}`, join(workspace, '.tmp/bench'))
  const add = (path, file) => cpSync(path, join(app.root, file))
  const addBootstrap = (release) =>
    add(inBench(`node_modules/bootstrap-${release}/dist/css/bootstrap.css`), 'bootstrap.css')
  return {
    deploys: {
      'First visit'() {
        app.reset()
        add(join(workspace, 'package.json'), 'package.json')
        add(inBench('cache/frameworks/theme.css'), 'theme.css')
        addBootstrap('5.3.8')
      },
      'A style': () => app.edit('theme.css', 'font-weight: 600', 'font-weight: 700'),
      "The page's text": () => app.edit(page, '3 orders', '4 orders'),
      'A library upgrade': () => addBootstrap('5.3.9'),
    },
    publish({ options }, outDir) {
      writeFileSync(join(app.root, 'plugins.js'), pluginsModule(options))
      const program = [workspace, HOSTS].map((folder) => join(folder, 'node_modules', bin)).find(existsSync)
      execFileSync(NODE, [program, ...args], { cwd: app.root, env: ENV, stdio: 'pipe' })
      rmSync(outDir, { recursive: true, force: true })
      for (const folder of published) cpSync(join(app.root, folder), outDir, { recursive: true })
      return filesIn(outDir)
    },
  }
}

export const FRAMEWORKS = {
  Astro: siteOf({
    app: 'astro',
    version: 'astro-7',
    page: 'src/pages/index.astro',
    command: ['astro/bin/astro.mjs', 'build'],
    published: ['dist'],
  }),
  SvelteKit: siteOf({
    app: 'sveltekit',
    version: 'sveltekit-3',
    page: 'src/routes/+page.svelte',
    command: ['vite/bin/vite.js', 'build'],
    published: ['build/client', 'build/prerendered'],
  }),
  Nuxt: siteOf({
    app: 'nuxt',
    version: 'nuxt-4.7',
    page: 'app/app.vue',
    command: ['nuxt/bin/nuxt.mjs', 'generate'],
    published: ['.output/public'],
  }),
}
