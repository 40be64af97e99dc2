import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { type Files, readFolder, ROOT } from '../../test/support/folders.ts'

/** One version of a host, with the app that it builds. */
export interface Fixture {
  /** The folder whose lock file installs it, if not this one. */
  install?: 'slow' | 'vite-7'
  /** A folder of that one's `versions/`. */
  version: string
  /** A folder of `apps/`, or several, each copied over the one before. */
  app: string | string[]
  /** The host's command, from `node_modules`. */
  bin: string
  /** Its arguments, for each time that it is run. By default, one `build`. */
  commands?: string[][]
  needsNewNode?: boolean
  /** The folder of a build that is published. */
  published: string
  /** The server that the host builds, if the site is not static. */
  server?: string
  /** Whether what is published is a browser extension, which is loaded to visit the site. */
  isExtension?: boolean
  /** Turns what is published into a static site. By default it is put under `/base/`. */
  toSite?: (published: Record<string, string>) => Files
}

export function under(prefix: string, files: Files): Files {
  return Object.fromEntries(Object.entries(files).map(([name, content]) => [prefix + name, content]))
}

export function siteOf({ published, toSite = (files) => under('base/', files) }: Fixture, folder: string) {
  return toSite(readFolder(join(folder, published)))
}

/** One page for both routes, as a server's fallback gives. */
const routes = (page: string) => ({ 'base/index.html': page, 'base/docs/nested/index.html': page })

function pageWith(tags: string) {
  const page = readFileSync(join(ROOT, 'e2e/hosts/apps/vite/index.html'), 'utf8')
  return page.replace(/<script.*<\/script>/, tags)
}

/** A model of Blade's `@vite`, which writes tags for an entry's imports' sheets, its file and its own sheets. */
function laravelSite(published: Record<string, string>) {
  const manifest = JSON.parse(published['manifest.json'])
  const files = ['styles/script.css', 'main.js'].flatMap((name) => {
    const { imports = [], file, css = [] } = manifest[name]
    return [...imports.flatMap((imported) => manifest[imported].css ?? []), file, ...css]
  })
  const tags = [...new Set(files)].map((file) =>
    file.endsWith('.css')
      ? `<link rel="stylesheet" href="/base/build/${file}">`
      : `<script type="module" src="/base/build/${file}"></script>`,
  )
  return { ...under('base/build/', published), ...routes(pageWith(tags.join(''))) }
}

/** A model of the bundler of a library's user: each import of a sheet becomes a link, in order. */
function librarySite(published: Record<string, string>) {
  const link = (file: string) => `await new Promise((onload, onerror) => document.head.append(
    Object.assign(document.createElement('link'), { rel: 'stylesheet', href: '/base/${file}', onload, onerror })));`
  const files = Object.entries(published).map(([name, code]) => [
    name,
    code.replace(/import '\.\/([^']+\.css)';/g, (_, file) => link(file)),
  ])
  const page = pageWith('<script type="module" src="/base/main.js"></script>')
  return { ...under('base/', Object.fromEntries(files)), ...routes(page) }
}

/** Pages for content scripts. The extension's files are served too, as an injected sheet's URLs are the page's. */
const extensionSite = (published: Files) => ({ ...published, ...routes(pageWith('')) })

/** Prerendered pages are already under the base, and assets are not. */
const partlyUnderBase = (published: Files) => ({ ...under('base/', published), ...published })

const astro = { app: 'astro', published: 'dist' }
const svelteKit = {
  app: 'sveltekit',
  bin: 'vite/bin/vite.js',
  published: 'build/client',
  server: 'build/index.js',
}
const nuxt = {
  app: 'nuxt',
  bin: 'nuxt/bin/nuxt.mjs',
  published: '.output/public',
  server: '.output/server/index.mjs',
}
const vite = { version: 'vite-8', app: 'vite', bin: 'vite/bin/vite.js', published: 'dist' }

export const withAstroServer = (fixture: Fixture): Fixture => ({
  ...fixture,
  published: 'dist/client',
  server: 'dist/server/entry.mjs',
})

/** For an app that prerenders every page. */
export const withoutSvelteKitServer = (fixture: Fixture): Fixture => ({
  ...fixture,
  published: 'build',
  server: undefined,
  toSite: (published) =>
    Object.fromEntries(
      Object.entries(published).map(([name, content]) => [
        name.replace(/^(client|prerendered)\//, ''),
        content,
      ]),
    ),
})

export const astro5: Fixture = { ...astro, install: 'slow', version: 'astro-5', bin: 'astro/astro.js' }
export const astro7: Fixture = {
  ...astro,
  version: 'astro-7',
  bin: 'astro/bin/astro.mjs',
  needsNewNode: true,
}
export const svelteKit2: Fixture = { ...svelteKit, install: 'slow', version: 'sveltekit-2' }
export const svelteKit3: Fixture = { ...svelteKit, version: 'sveltekit-3', needsNewNode: true }
export const nuxt44: Fixture = { ...nuxt, install: 'slow', version: 'nuxt-4.4' }
export const nuxt47: Fixture = { ...nuxt, version: 'nuxt-4.7', needsNewNode: true }
export const reactRouter: Fixture = {
  version: 'react-router-7',
  app: 'react-router',
  bin: '@react-router/dev/bin.js',
  published: 'build/client',
  toSite: partlyUnderBase,
}
export const vitePress: Fixture = {
  version: 'vitepress-1',
  app: 'vitepress',
  bin: 'vitepress/bin/vitepress.js',
  published: '.vitepress/dist',
}
export const laravel: Fixture = { ...vite, published: 'public/build', toSite: laravelSite }
export const library: Fixture = { ...vite, toSite: librarySite }
export const singlePage: Fixture = {
  ...vite,
  toSite: (published) => ({ ...under('base/', published), ...routes(published['index.html']) }),
}
export const pwa: Fixture = { ...singlePage, install: 'slow', version: 'pwa-2', app: ['vite', 'pwa'] }
export const federation: Fixture = {
  ...singlePage,
  version: 'federation-1',
  app: ['vite', 'federation'],
  // The host is built first, as it empties the folder that the remote is in.
  commands: [['build', '--mode', 'host'], ['build']],
}
export const waku: Fixture = {
  install: 'vite-7',
  version: 'waku-0.27',
  app: 'waku',
  bin: 'waku/cli.js',
  published: 'dist/public',
}
const qwik = { ...vite, commands: [['build'], ['build', '--ssr']], toSite: partlyUnderBase }
export const qwik1: Fixture = { ...qwik, install: 'vite-7', version: 'qwik-1', app: 'qwik-1' }
export const qwik2: Fixture = {
  ...qwik,
  install: 'slow',
  version: 'qwik-2',
  app: 'qwik-2',
  needsNewNode: true,
}
export const wxt: Fixture = {
  version: 'wxt-0.21',
  app: 'wxt',
  bin: 'wxt/bin/wxt.mjs',
  needsNewNode: true,
  published: '.output/chrome-mv3',
  isExtension: true,
  toSite: extensionSite,
}
export const crxjs: Fixture = {
  ...vite,
  install: 'slow',
  version: 'crxjs-3',
  app: 'crxjs',
  isExtension: true,
  toSite: extensionSite,
}
export const tanStackStart: Fixture = {
  ...vite,
  install: 'slow',
  version: 'tanstack-start-1',
  app: 'tanstack-start',
  needsNewNode: true,
  published: 'dist/client',
  toSite: partlyUnderBase,
}
export const viteSsg: Fixture = {
  install: 'slow',
  version: 'vite-ssg-28',
  app: 'vite-ssg',
  bin: 'vite-ssg/bin/vite-ssg.js',
  published: 'dist',
  // Under a base, beasties would not find the sheets.
  toSite: (published) => published,
}
