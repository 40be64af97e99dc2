// The app in `backend/`, laid out as Laravel's starter is, and the changes between its deploys. No PHP runs here.
import { join } from 'node:path'
import tailwind from '@tailwindcss/vite'
import { checkoutOf } from './checkout.js'

const app = checkoutOf('backend')
const INPUTS = ['resources/css/app.css', 'resources/js/app.js']

/** A model of Laravel's `@vite`: each input's `file`, then its `css`, with preloads first and scripts last. */
function viteTags(manifest) {
  const names = new Set(INPUTS.flatMap((input) => [manifest[input].file, ...(manifest[input].css ?? [])]))
  const [sheets, scripts] = ['.css', '.js'].map((ending) =>
    [...names].filter((name) => name.endsWith(ending)),
  )
  return [
    ...sheets.map((name) => `<link rel="preload" as="style" href="/build/${name}" />`),
    ...scripts.map((name) => `<link rel="modulepreload" href="/build/${name}" />`),
    ...sheets.map((name) => `<link rel="stylesheet" href="/build/${name}" />`),
    ...scripts.map((name) => `<script type="module" src="/build/${name}"></script>`),
  ].join('')
}

export const BACKEND = {
  deploys: {
    'First visit': () => app.reset(),
    'A style': () => app.edit('resources/css/app.css', 'font-weight: 600', 'font-weight: 700'),
    'A utility class': () => app.edit('resources/views/settings.blade.php', 'text-2xl', 'text-2xl italic'),
    // Node keeps a Tailwind plugin that it has loaded, so the new release needs a name of its own.
    'A library upgrade': () => app.edit('resources/css/app.css', 'daisyui-5.8.1', 'daisyui-5.8.3'),
  },
  async publish({ plugins }, outDir) {
    const build = {
      manifest: 'manifest.json',
      rolldownOptions: { input: INPUTS.map((input) => join(app.root, input)) },
    }
    const files = await app.build({ base: '/build/', plugins: [tailwind(), plugins], build }, outDir)
    const tags = viteTags(JSON.parse(files.get('manifest.json')))
    const page = app.read('resources/views/dashboard.blade.php').replace(/@vite\(.*\)/, tags)
    return new Map([['index.html', page], ...[...files].map(([name, bytes]) => [`build/${name}`, bytes])])
  },
}
