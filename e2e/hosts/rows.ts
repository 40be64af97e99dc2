// The builds that e2e/hosts.spec.ts compares. The slowest come first, so that the workers end together.

import type { BuildOptions } from './build.ts'
import * as fixtures from './fixtures.ts'
import type { Visit } from './visit.ts'

export const MODES = {
  default: {},
  link: { load: 'link' },
  media: { media: '2 kB' },
  conditional: { load: 'conditional' },
}

/** How the nested route gets its sheets. `both`: as links, but some through an entry. */
export type Delivery = 'imports' | 'links' | 'links with media' | 'both' | 'unsplit'

export interface Row extends Pick<BuildOptions, 'settings' | 'files'> {
  title: string
  fixture: fixtures.Fixture
  /** The modes to build, each with its delivery and, if there is one, its warning. */
  modes: Partial<Record<keyof typeof MODES, [Delivery, RegExp?]>>
  /** By default, `VISITS`. The first one decides the delivery. */
  visits?: Visit[]
  /** A folder of the build in which no sheet may be left. */
  serverFolder?: string
}

const NESTED = '/base/docs/nested/'
const WITH_SCRIPTS = [
  { path: NESTED, scripts: true },
  { path: '/base/', scripts: true, navigates: true },
]
const WITHOUT_SCRIPTS = [{ path: NESTED, scripts: false }]
export const VISITS: Visit[] = [...WITH_SCRIPTS, ...WITHOUT_SCRIPTS]
const WITH_SERVER = [...VISITS, { path: '/base/docs/live/', scripts: false }]

type Modes = Row['modes']

const NO_MEDIA = /no link gets a media attribute/
const NO_COMMENTS = /'conditional' has no effect/
const STEPS_ASIDE = /leaves no CSS files/

const splits = (linked: Delivery): Modes => ({ default: ['imports'], link: [linked] })
const ownLinks = (linked: Delivery): Modes => ({
  ...splits(linked),
  media: [linked, NO_MEDIA],
  conditional: ['imports', NO_COMMENTS],
})
const leftWhole = (warning: RegExp): Modes => ({ default: ['unsplit', warning], link: ['unsplit', warning] })

const { astro5, astro7, svelteKit2, svelteKit3, singlePage, withAstroServer } = fixtures
const inlinesSmallSheets = { inlineStyleThreshold: 4096 }

export const ROWS: Row[] = [
  { title: 'Nuxt 4.7', fixture: fixtures.nuxt47, modes: { ...splits('links'), media: ['links', NO_MEDIA] } },
  { title: 'Nuxt 4.4', fixture: fixtures.nuxt44, modes: splits('links') },
  {
    title: 'SvelteKit 2, inlining small sheets',
    fixture: svelteKit2,
    settings: inlinesSmallSheets,
    modes: splits('links'),
    visits: WITH_SERVER,
  },
  {
    title: 'SvelteKit 3',
    fixture: svelteKit3,
    modes: { ...splits('links'), media: ['links', NO_MEDIA] },
    visits: WITH_SERVER,
  },
  {
    title: 'SvelteKit 3, inlining small sheets',
    fixture: svelteKit3,
    settings: inlinesSmallSheets,
    modes: splits('links'),
    visits: WITH_SERVER,
  },
  {
    title: 'SvelteKit 3, inlining small sheets, with no client build',
    fixture: svelteKit3,
    settings: inlinesSmallSheets,
    files: { 'src/routes/+layout.js': "export const trailingSlash = 'always'\nexport const csr = false" },
    modes: { default: ['imports'] },
    visits: WITHOUT_SCRIPTS,
  },
  {
    title: 'SvelteKit 3, inlining large sheets',
    fixture: svelteKit3,
    settings: { inlineStyleThreshold: 100_000 },
    modes: { link: ['unsplit', /SvelteKit inlines/] },
  },
  {
    title: 'SvelteKit 3 as one file',
    fixture: svelteKit3,
    settings: { bundleStrategy: 'inline' },
    modes: leftWhole(STEPS_ASIDE),
  },
  { title: 'Astro 5', fixture: astro5, modes: splits('both') },
  { title: 'Astro 7', fixture: astro7, modes: ownLinks('both') },
  ...Object.entries({ 'Astro 5': astro5, 'Astro 7': astro7 }).map(([name, fixture]) => ({
    title: `${name} with a server, never inlining`,
    fixture: withAstroServer(fixture),
    settings: { server: true, inlineStylesheets: 'never' },
    modes: splits('both'),
    visits: WITH_SERVER,
  })),
  {
    title: 'Astro 7, always inlining',
    fixture: astro7,
    settings: { inlineStylesheets: 'always' },
    modes: leftWhole(/Astro inlines/),
  },
  {
    title: 'Astro 7 with one sheet',
    fixture: astro7,
    settings: { cssCodeSplit: false },
    modes: { link: ['imports'] },
  },
  {
    title: 'React Router 7',
    fixture: fixtures.reactRouter,
    modes: splits('both'),
    serverFolder: 'build/server',
  },
  {
    title: 'VitePress 1',
    fixture: fixtures.vitePress,
    modes: { ...splits('links'), media: ['links with media'], conditional: ['unsplit'] },
  },
  { title: 'Laravel', fixture: fixtures.laravel, settings: { config: 'laravel' }, modes: ownLinks('both') },
  {
    title: 'vite-plugin-lib-inject-css',
    fixture: fixtures.library,
    settings: { config: 'library' },
    modes: ownLinks('links'),
    visits: WITH_SCRIPTS,
  },
  {
    title: 'vite-plugin-singlefile',
    fixture: singlePage,
    settings: { config: 'singlefile' },
    modes: leftWhole(STEPS_ASIDE),
  },
  ...[false, true].map((relativeCSSInjection) => ({
    title: `vite-plugin-css-injected-by-js, relativeCSSInjection ${relativeCSSInjection}`,
    fixture: singlePage,
    settings: { config: 'injected', options: { relativeCSSInjection } },
    modes: leftWhole(STEPS_ASIDE),
    visits: WITH_SCRIPTS,
  })),
  {
    title: 'vite-plugin-clean-css',
    fixture: singlePage,
    settings: { config: 'minified' },
    modes: { default: ['links'] },
  },
]
