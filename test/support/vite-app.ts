import * as vite8 from 'vite'
import { type Files, makeFolder, readFolder } from './folders.ts'

/** `count` rules of one selector each, in the form that a minifier leaves alone. */
export const sheet = (prefix: string, count: number) =>
  Array.from({ length: count }, (_, index) => `.${prefix}${index}{z-index:${index + 1}}`).join('\n')

export const page = (body: string, head = '') =>
  `<!doctype html>\n<html>\n  <head>\n    ${head}\n  </head>\n  <body>${body}</body>\n</html>`

/** With `LIMIT`, main.css has three parts and view.css two. */
export const APP: Files = {
  'index.html': page(
    '<p class="m0 m24"></p><p class="v0 v14"></p><script type="module" src="/main.js"></script>',
  ),
  'main.js': `import './main.css'\nwindow.openView = () => import('./view.js').then((view) => view.read())`,
  'main.css': sheet('m', 25),
  'view.js': `import './view.css'\nconst seen = getComputedStyle(document.querySelector('.v0')).zIndex\nexport const read = () => seen`,
  'view.css': sheet('v', 15),
}

export const LIMIT = { maxSelectors: 10 }

export function makeLogger() {
  const [infos, warnings]: string[][] = [[], []]
  const warn = (message: string) => {
    // Rolldown gives this one when the machine is slow.
    if (!message.includes('PLUGIN_TIMINGS')) warnings.push(message)
  }
  const customLogger = {
    ...vite8.createLogger('silent'),
    info: (line) => void infos.push(line),
    warn,
    warnOnce: warn,
  }
  return { infos, warnings, customLogger }
}

/** Builds an app from its files, or from its folder, and reads what was written. */
export async function buildApp(app: Files | string, config = {}, vite = vite8) {
  const root = typeof app === 'string' ? app : makeFolder(app)
  const { customLogger, ...logs } = makeLogger()
  const base = { root, configFile: false, logLevel: 'warn', customLogger }
  const outDir = makeFolder()
  const result = await vite.build(vite.mergeConfig({ ...base, build: { outDir, emptyOutDir: true } }, config))
  return { root, outDir, result, files: readFolder(outDir), ...logs }
}

/** The one file whose name matches. */
export function only(files: Record<string, string>, pattern: RegExp) {
  const names = Object.keys(files).filter((name) => pattern.test(name))
  if (names.length !== 1)
    throw new Error(`${pattern} matches ${names.length} of: ${Object.keys(files).join(' ')}`)
  return names[0]
}

/** The import entry of the sheet with this name: the file that has a hash and no part number. */
export const entryOf = (files: Record<string, string>, name: string) =>
  only(files, new RegExp(`(^|/)${name}[-.][\\w-]{8}\\.css$`))

export const stylesheetsOf = (html: string) =>
  [...html.matchAll(/<link [^>]*>/g)]
    .filter(([tag]) => tag.includes('stylesheet'))
    .map(([tag]) => /href="([^"]*)"/.exec(tag)![1])

/** A page of `load: 'conditional'` as IE 9 reads it. */
export const asIe9Sees = (html: string) =>
  html
    .replace(/<!--\[if gt IE 9\]>[^]*?<!\[endif\]-->/g, '')
    .replace(/<!--\[if lte IE 9\]>([^]*?)<!\[endif\]-->/g, '$1')

/** The names that stand for different bytes in two builds. */
export function staleNames(
  builds: Record<string, string>[],
  isHashed = (name) => name.startsWith('assets/'),
) {
  const seen = new Map()
  const stale = new Set()
  for (const [name, content] of builds.flatMap(Object.entries).filter(([name]) => isHashed(name))) {
    if (seen.has(name) && seen.get(name) !== content) stale.add(name)
    seen.set(name, content)
  }
  return [...stale]
}
