// Two generated Vite apps. Each has UIkit's stylesheet, and one small stylesheet for every view or page.
import { cpSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const UIKIT = new URL('node_modules/uikit-3.25.23/dist/css/uikit.css', import.meta.url)

const times = (count, render) => Array.from({ length: count }, (_, index) => render(index)).join('\n')

const smallSheet = (name) =>
  `${times(10, (index) => `.${name} .item-${index} > a:hover { margin: ${index}px; color: #333 }`)}
@media (min-width: 640px) { .${name} { padding: 2px } }`

const page = (script, body = '') =>
  `<!doctype html>\n<html lang="en"><head><title>Page</title></head><body>${body}<script type="module" src="/${script}"></script></body></html>`

function write(root, files) {
  mkdirSync(root, { recursive: true })
  cpSync(UIKIT, join(root, 'uikit.css'))
  for (const [name, text] of files) writeFileSync(join(root, name), text)
}

export function writeLazyViews(root, count) {
  const views = Array.from({ length: count }, (_, index) => [
    [`view${index}.js`, `import './view${index}.css'\nexport default () => 'view ${index}'`],
    [`view${index}.css`, smallSheet(`view${index}`)],
  ])
  const routes = times(count, (index) => `() => import('./view${index}.js'),`)
  write(root, [
    ['index.html', page('main.js')],
    ['main.js', `import './uikit.css'\nwindow.routes = [${routes}]`],
    ...views.flat(),
  ])
}

export function writePages(root, count) {
  const body = times(
    100,
    (index) =>
      `<div class="uk-card item-${index}"><h3>Title</h3><p>Text <a href="/page${index}.html">link</a></p></div>`,
  )
  const pages = Array.from({ length: count }, (_, index) => [
    [`page${index}.html`, page(`page${index}.js`, body)],
    [`page${index}.js`, `import './uikit.css'\nimport './page${index}.css'\nconsole.log(${index})`],
    [`page${index}.css`, smallSheet(`page${index}`)],
  ])
  write(root, pages.flat())
}
