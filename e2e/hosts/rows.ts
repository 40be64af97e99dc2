// The builds that e2e/hosts.spec.ts compares. The slowest come first, so that the workers end together.

import type { BuildOptions } from './build.ts'
import type { Delivery } from './delivery.ts'
import { POPUP } from './extension.ts'
import * as fixtures from './fixtures.ts'
import type { Mode } from './modes.ts'
import type { Visit } from './visit.ts'

/** The delivery of the first visit, or of each, and every warning. Or that the build fails, and its message. */
export type Expected = [Delivery | Delivery[], ...RegExp[]] | ['fails', RegExp]

export interface Row extends Pick<BuildOptions, 'settings' | 'files'> {
  /** It starts with the host's name in docs/hosts.md. */
  title: string
  fixture: fixtures.Fixture
  /** The modes to build. */
  modes: Partial<Record<Mode, Expected>>
  /** By default, `VISITS`. */
  visits?: Visit[]
  /** A folder of the build in which no sheet may be left. */
  serverFolder?: string
}

const NESTED = '/base/docs/nested/'
const HOME = { path: '/base/', scripts: true }
const WITH_SCRIPTS = [
  { path: NESTED, scripts: true },
  { ...HOME, navigates: true },
]
const WITHOUT_SCRIPTS = [{ path: NESTED, scripts: false }]
export const VISITS: Visit[] = [...WITH_SCRIPTS, ...WITHOUT_SCRIPTS]
const WITH_SERVER = [...VISITS, { path: '/base/docs/live/', scripts: false }]
const AT_ROOT = [true, false].map((scripts) => ({ path: '/', scripts }))
const WITHOUT_FLASH = VISITS.map((each) =>
  each.navigates ? { ...each, swapEvent: 'astro:before-swap' } : each,
)

type Modes = Row['modes']

const NO_MEDIA = /no link gets a media attribute/
const NO_COMMENTS = /'conditional' has no effect/
const STEPS_ASIDE = /leaves no CSS files/
const NOTHING_SPLIT = /nothing is split/
const STAYS_WHOLE = /unsplit|whole/
const CONTENT_SCRIPT = /content script/

const splits = (linked: Delivery): Modes => ({ default: ['imports'], link: [linked] })
const ownLinks = (linked: Delivery): Modes => ({
  ...splits(linked),
  media: [linked, NO_MEDIA],
  conditional: ['imports', NO_COMMENTS],
})
const leftWhole = (warning: RegExp): Modes => ({ default: ['unsplit', warning], link: ['unsplit', warning] })

/** For a host that writes its own links, and puts no `media` on them. */
const presets = (...cache: Expected): Modes => ({
  ie: ['imports', NO_COMMENTS],
  paint: ['unsplit', NOTHING_SPLIT],
  cache,
})
/** For a framework that turns Vite's CSS minifier on. */
const MINIFIES: Modes = { ie: ['imports', /cssMinify is set/, NO_COMMENTS] }
const PRESETS_WITH_MEDIA: Modes = { ie: ['unsplit'], paint: ['links with media'], cache: ['links'] }
const presetsLeftWhole = (warning: RegExp): Modes => ({
  ie: ['unsplit', warning],
  paint: ['unsplit', warning],
  cache: ['unsplit', warning],
})
const neverSplit = (warning: RegExp): Modes => ({ ...leftWhole(warning), ...presetsLeftWhole(warning) })

const onlyThePopup = (popup: Delivery): Expected => [['unsplit', 'unsplit', popup], CONTENT_SCRIPT]

const LAYOUT_WITHOUT_ROUTER = `---
import '../styles/global.css'
---
<html><head></head><body><p class="probe">Probe</p><slot /></body></html>`

const { astro5, astro7, svelteKit2, svelteKit3, singlePage, withAstroServer } = fixtures
const inlinesSmallSheets = { inlineStyleThreshold: 4096 }

export const ROWS: Row[] = [
  // With a preset, the copy that Nuxt inlines stays whole.
  {
    title: 'Nuxt 4.7',
    fixture: fixtures.nuxt47,
    modes: { ...splits('links'), media: ['links', NO_MEDIA], ...presets('links and whole') },
  },
  {
    title: 'Nuxt 4.4',
    fixture: fixtures.nuxt44,
    modes: { ...splits('links'), ...presets('links and whole') },
  },
  {
    title: 'Waku 0.27',
    fixture: fixtures.waku,
    modes: { ...splits('both'), ...presets('links and whole', STAYS_WHOLE), ie: ['imports'] },
  },
  { title: 'Qwik City 1.20', fixture: fixtures.qwik1, modes: neverSplit(/Qwik/) },
  { title: 'Qwik City 2', fixture: fixtures.qwik2, modes: neverSplit(/Qwik/) },
  {
    title: 'WXT 0.21',
    fixture: fixtures.wxt,
    modes: {
      default: onlyThePopup('imports'),
      link: onlyThePopup('links'),
      ie: onlyThePopup('unsplit'),
      paint: onlyThePopup('links with media'),
      cache: onlyThePopup('links'),
    },
    // A content script's own sheet, a shadow root's, and a page of the extension.
    visits: [HOME, { path: NESTED, scripts: true }, { path: POPUP, scripts: true }],
  },
  {
    title: 'CRXJS 3, a content script',
    fixture: fixtures.crxjs,
    settings: { script: 'imports.js' },
    modes: {
      default: ['links'],
      import: ['fails', /content_scripts/],
      ...presets('links'),
      ie: ['fails', /content_scripts/],
    },
    visits: [HOME],
  },
  {
    title: 'CRXJS 3, a sheet by its URL',
    fixture: fixtures.crxjs,
    settings: { script: 'links.js' },
    modes: { ...splits('imports'), ...presets('unsplit', STAYS_WHOLE) },
    visits: [HOME],
  },
  {
    title: 'Module Federation 1.24, bundleAllCSS',
    fixture: fixtures.federation,
    settings: { bundleAllCSS: true },
    modes: neverSplit(/bundleAllCSS/),
    visits: WITH_SCRIPTS,
  },
  {
    title: 'Module Federation 1.24, by default',
    fixture: fixtures.federation,
    modes: { ...splits('links'), ...presets('links') },
    visits: WITH_SCRIPTS,
  },
  {
    title: 'TanStack Start 1, inlineCss',
    fixture: fixtures.tanStackStart,
    settings: { inlineCss: true },
    modes: neverSplit(/inlineCss/),
  },
  {
    title: 'TanStack Start 1, by default',
    fixture: fixtures.tanStackStart,
    modes: { ...splits('links'), ...presets('links') },
  },
  {
    title: 'vite-ssg 28 with beasties',
    fixture: fixtures.viteSsg,
    modes: neverSplit(/beasties/),
    visits: [...AT_ROOT, { path: '/', scripts: false, withholdsSheets: true }],
  },
  {
    title: 'vite-ssg 28 without beasties',
    fixture: fixtures.viteSsg,
    settings: { ssgOptions: { beastiesOptions: false } },
    modes: { ...splits('links'), ...PRESETS_WITH_MEDIA },
    visits: AT_ROOT,
  },
  {
    title: 'SvelteKit 2, inlining small sheets',
    fixture: svelteKit2,
    settings: inlinesSmallSheets,
    modes: { ...splits('links'), ...presets('links'), ...MINIFIES },
    visits: WITH_SERVER,
  },
  {
    title: 'SvelteKit 3',
    fixture: svelteKit3,
    modes: { ...splits('links'), media: ['links', NO_MEDIA], ...presets('links'), ...MINIFIES },
    visits: WITH_SERVER,
  },
  {
    title: 'SvelteKit 3, inlining small sheets',
    fixture: svelteKit3,
    settings: inlinesSmallSheets,
    modes: { ...splits('links'), cache: ['links'] },
    visits: WITH_SERVER,
  },
  ...Object.entries({ 'SvelteKit 2': svelteKit2, 'SvelteKit 3': svelteKit3 }).map(([name, fixture]): Row => ({
    title: `${name}, inlining small sheets, with no client build`,
    fixture,
    settings: inlinesSmallSheets,
    files: { 'src/routes/+layout.js': "export const trailingSlash = 'always'\nexport const csr = false" },
    modes: { default: ['imports'] },
    visits: WITHOUT_SCRIPTS,
  })),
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
  {
    title: 'Astro 5',
    fixture: astro5,
    modes: { ...splits('both'), ...presets('links and whole', STAYS_WHOLE), ...MINIFIES },
    visits: WITHOUT_FLASH,
  },
  {
    title: 'Astro 7',
    fixture: astro7,
    modes: { ...splits('both'), ...presets('links and whole', STAYS_WHOLE), ...MINIFIES },
    visits: WITHOUT_FLASH,
  },
  {
    title: 'Astro 7 without its router',
    fixture: astro7,
    files: { 'src/Layout.astro': LAYOUT_WITHOUT_ROUTER },
    modes: ownLinks('both'),
    visits: WITHOUT_SCRIPTS,
  },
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
    modes: { ...splits('both'), ...presets('links and whole', STAYS_WHOLE), ...MINIFIES },
    serverFolder: 'build/server',
  },
  {
    title: 'VitePress 1',
    fixture: fixtures.vitePress,
    modes: {
      ...splits('links'),
      media: ['links with media'],
      conditional: ['unsplit'],
      ...PRESETS_WITH_MEDIA,
    },
  },
  {
    title: 'laravel-vite-plugin',
    fixture: fixtures.laravel,
    settings: { config: 'laravel' },
    modes: { ...ownLinks('both'), ...presets('links and whole', STAYS_WHOLE) },
  },
  {
    title: 'vite-plugin-pwa 2',
    fixture: fixtures.pwa,
    // With 'paint', the lazy route's stylesheet stays whole.
    modes: { ...PRESETS_WITH_MEDIA, paint: ['links and whole', STAYS_WHOLE] },
    visits: WITH_SCRIPTS,
  },
  {
    title: 'vite-plugin-lib-inject-css',
    fixture: fixtures.library,
    settings: { config: 'library' },
    modes: { ...ownLinks('links'), ...presets('unsplit', STAYS_WHOLE) },
    visits: WITH_SCRIPTS,
  },
  {
    title: 'vite-plugin-singlefile',
    fixture: singlePage,
    settings: { config: 'singlefile' },
    modes: neverSplit(STEPS_ASIDE),
  },
  ...[false, true].map((relativeCSSInjection) => ({
    title: `vite-plugin-css-injected-by-js, relativeCSSInjection ${relativeCSSInjection}`,
    fixture: singlePage,
    settings: { config: 'injected', options: { relativeCSSInjection } },
    modes: relativeCSSInjection ? leftWhole(STEPS_ASIDE) : neverSplit(STEPS_ASIDE),
    visits: WITH_SCRIPTS,
  })),
  {
    title: 'vite-plugin-clean-css',
    fixture: singlePage,
    settings: { config: 'minified' },
    // With 'paint', the lazy route's stylesheet stays whole.
    modes: {
      default: ['links'],
      ie: ['fails', /no longer imports its parts/],
      paint: ['links and whole', STAYS_WHOLE],
      cache: ['links'],
    },
  },
]
