import { split } from 'css-splitter'
import cssSplitter from 'css-splitter/vite'
import { buildApp } from '../test/support/vite-app.ts'
import { byFileName, frameworkPage, pageLinking } from './support/framework-page.ts'
import { expect, test } from './support/server.ts'
import { computedStyles, differences } from './support/styles.ts'

const PHONE = { width: 390 }

/** Laid out as Tailwind 4 does it. Later runs override earlier ones, and a later layer overrides both. */
const LAYERED = {
  css: `@layer theme, base, components, utilities;
@layer theme { :root { --step: 1px } }
@layer utilities {
  .a, .b, .c { margin-left: var(--step) }
  @media (width >= 40rem) { .a { margin-left: 2px } }
  @media (width >= 40rem) { .b { margin-left: 3px } }
  .b { margin-left: 4px }
  @media (width >= 48rem) { .a, .c { margin-left: 5px } }
  @media (prefers-color-scheme: dark) { .a { color: white } :root { --step: 6px } }
  @media print { .a { margin-left: 7px } }
}
@layer base { @media (width >= 64rem) { #c { margin-left: 8px; margin-top: 9px } } }
@media (width < 40rem) { .c { margin-top: 10px } }`,
  body: '<p class="a">A</p><p class="b">B</p><p class="c" id="c">C</p>',
}

/** `early` is first declared around a run, and `inner` inside one. Their ranks decide the colours. */
const FIRST_DECLARED = {
  css: `@layer early { @media print { p { top: 1px } } }
@media (min-width: 640px) { @layer inner { b { top: 2px } } }
@layer late { p, b { color: green } @media (prefers-color-scheme: dark) { p { top: 3px } } }
@layer early { p { color: red } }
@layer inner { b { color: red } }`,
  body: '<p>A</p><b>B</b>',
}

async function emulate(page, { width, media = 'screen', colorScheme = 'light' }) {
  await page.setViewportSize({ width, height: 800 })
  await page.emulateMedia({ media, colorScheme })
}

/** The page's styles on each device in turn: loaded afresh on each, or loaded on the first and then changed. */
async function stylesOn(page, url: string, devices, { reload }) {
  const styles: string[][] = []
  for (const device of devices) {
    await emulate(page, device)
    if (reload || styles.length === 0) await page.goto(url)
    styles.push(await computedStyles(page))
  }
  return styles
}

const sourceSite = ({ css, body }) => ({
  'index.html': pageLinking([{ fileName: 'style.css' }], body),
  'style.css': css,
})

for (const { name, load, media, breakpoints } of [
  {
    name: 'Tailwind 2',
    load: () => frameworkPage('Tailwind 2'),
    media: true,
    breakpoints: [640, 768, 1024, 1280, 1536],
  },
  {
    name: 'Bootstrap 5',
    load: () => frameworkPage('Bootstrap 5'),
    media: 500,
    breakpoints: [576, 768, 992, 1200, 1400],
  },
  {
    name: 'runs in named layers',
    load: () => LAYERED,
    media: 1,
    breakpoints: [639, 640, 767, 768, 1023, 1024],
  },
  { name: 'runs that would declare a layer', load: () => FIRST_DECLARED, media: 1, breakpoints: [639, 640] },
]) {
  test(`${name}: equal styles at each breakpoint, after a resize, in print and in dark mode`, async ({
    page,
    serve,
  }) => {
    const { css, body } = load()
    const { parts } = split(css, { media })
    expect(parts.filter((part) => part.media)).not.toEqual([])
    const devices = [
      PHONE,
      ...breakpoints.map((width) => ({ width })),
      { ...PHONE, media: 'print' },
      { ...PHONE, colorScheme: 'dark' },
    ]
    const source = await serve(sourceSite({ css, body }))
    const linked = await serve({ 'index.html': pageLinking(parts, body), ...byFileName(parts) })
    const expected = await stylesOn(page, source.url, devices, { reload: false })
    for (const reload of [true, false]) {
      const actual = await stylesOn(page, linked.url, devices, { reload })
      for (const [index, device] of devices.entries()) {
        expect(differences(expected[index], actual[index]), JSON.stringify({ device, reload })).toEqual([])
      }
    }
  })
}

test('each run in a named layer gets a part, with its query', () => {
  expect(split(LAYERED.css, { media: 1 }).parts.flatMap((part) => part.media ?? [])).toEqual([
    '(width >= 40rem)',
    '(width >= 48rem)',
    '(prefers-color-scheme: dark)',
    'print',
    '(width >= 64rem)',
    '(width < 40rem)',
  ])
})

test('the comparison fails when a part that is skipped is the first to declare a layer', async ({
  page,
  serve,
}) => {
  const [first, ...rest] = FIRST_DECLARED.css.split('\n')
  const parts = [
    { fileName: '1.css', media: 'print', code: first },
    { fileName: '2.css', code: rest.join('\n') },
  ]
  const stylesOf = async (site) =>
    (await stylesOn(page, (await serve(site)).url, [PHONE], { reload: true }))[0]
  const expected = await stylesOf(sourceSite(FIRST_DECLARED))
  const actual = await stylesOf({
    'index.html': pageLinking(parts, FIRST_DECLARED.body),
    ...byFileName(parts),
  })
  expect(differences(expected, actual)).toContain('p. gained color: rgb(255, 0, 0)')
})

for (const { name, load, media, withheld } of [
  { name: 'Tailwind 2', load: () => frameworkPage('Tailwind 2'), media: true, withheld: 15 },
  // The part for dark mode gets no `media` attribute, so it is not among them.
  { name: 'runs in named layers', load: () => LAYERED, media: 1, withheld: 4 },
]) {
  test(`${name}: a built page paints while the server withholds each part that does not match`, async ({
    page,
    serve,
  }) => {
    const source = sourceSite(load())
    await emulate(page, PHONE)
    await page.goto((await serve(source)).url)
    const expected = await computedStyles(page)

    const { files } = await buildApp(source, {
      plugins: [cssSplitter({ media })],
      build: { cssMinify: false },
    })
    const unmatched = await page.evaluate((html) => {
      const links = new DOMParser().parseFromString(html, 'text/html').querySelectorAll('link')
      return [...links]
        .filter((link) => !matchMedia(link.media).matches)
        .map((link) => link.getAttribute('href'))
    }, files['index.html'])
    expect(unmatched).toHaveLength(withheld)

    const site = await serve(files, {
      hold: (path) => (unmatched.includes(path) ? new Promise(() => {}) : undefined),
    })
    await page.goto(site.url, { waitUntil: 'commit' })
    await page.waitForFunction(() => performance.getEntriesByName('first-contentful-paint').length > 0)
    expect(differences(expected, await computedStyles(page))).toEqual([])
    expect(site.answered.filter((path) => unmatched.includes(path))).toEqual([])
  })
}
