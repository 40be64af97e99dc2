import { assignStyles } from 'css-splitter/cascade'
import postcss from 'postcss'
import { frameworkCss, FRAMEWORKS } from '../test/support/frameworks.ts'
import { BODY } from './cascade/case.ts'
import { CASES } from './cascade/cases.ts'
import { agrees, commonProperties, compare, describe } from './cascade/compare.ts'
import { DOUBT_CASES } from './cascade/doubt-cases.ts'
import { SHORTCUT_CASES } from './cascade/shortcut-cases.ts'
import { expect, test } from './support/server.ts'

test('each small case is styled as in Chromium', async ({ page: tab, serve }) => {
  for (const [name, { css = '', body = BODY, html: whole, files = {}, properties }] of Object.entries({
    ...CASES,
    ...SHORTCUT_CASES,
    ...DOUBT_CASES,
  })) {
    const html = whole ?? `<!doctype html><style>${css}</style><body>${body}`
    const { url } = await serve({ 'index.html': html, ...files })
    await tab.goto(url)
    const page = await assignStyles(html, { url, load: ({ pathname }) => files[pathname.slice(1)] })
    const pairs = await compare(tab, page, properties ?? (await commonProperties(tab, page)))
    expect.soft([...new Set(pairs.filter((pair) => !agrees(pair)).map(describe))], name).toEqual([])
  }
})

test("the frameworks' declarations are dropped just where Chromium drops them", async ({ page: tab }) => {
  const written = new Set<string>()
  for (const name of FRAMEWORKS) {
    postcss.parse(frameworkCss(name), { map: { prev: false } }).walkRules((rule) => {
      rule.walkDecls(({ prop, value }) => void (prop.startsWith('--') || written.add(`${prop}:${value}`)))
    })
  }
  const declarations = [...written]
  const theirs = await tab.evaluate((all) => all.map((text) => CSS.supports(`(${text})`)), declarations)
  const css = declarations.map((text, index) => `.n${index}{${text}}`).join('\n')
  const page = await assignStyles(
    `<!doctype html><style>${css}</style>${declarations.map((_, index) => `<span class="n${index}"></span>`).join('')}`,
    { inherit: false },
  )
  const ours = page.select('span').map((span) => page.styleOf(span).properties.length > 0)

  console.log(
    `${declarations.length} declarations, of which Chromium drops ${theirs.filter((kept) => !kept).length}.`,
  )
  expect(theirs).toContain(false)
  expect(
    declarations.flatMap((text, index) => (ours[index] === theirs[index] ? [] : `${theirs[index]} ${text}`)),
  ).toEqual([])
})

test('the properties that inherit are those that do in Chromium', async ({ page: tab }) => {
  const tried =
    'none auto 2 3px 50% red hidden center right bold italic middle round all both collapse isolate wrap nowrap evenodd pixelated optimizeSpeed vertical-rl rtl inside bottom uppercase break-all anywhere upright dark serif 1s url(a.png) scale(2) "a"'.split(
      ' ',
    )
  await tab.setContent('<!doctype html><body>')
  const properties = await commonProperties(tab, await assignStyles(''))
  const found = await tab.evaluate(
    ({ properties, tried }) =>
      properties.flatMap((name) =>
        tried
          .flatMap((value) => {
            document.body.innerHTML = `<span style='${name}:${value}'><span></span></span><span style='${name}:${value}'><span style="${name}:inherit"></span></span><span style='${name}:${value}'><span style="${name}:initial"></span></span>`
            const [plain, inherited, initial] = [...document.querySelectorAll('span span')].map(
              (span) => `${span.computedStyleMap().get(name)}`,
            )
            return inherited === initial ? [] : { name, value, inherits: plain === inherited }
          })
          .slice(0, 1),
      ),
    { properties, tried },
  )
  const page = await assignStyles(
    `<!doctype html>${found.map(({ name, value }) => `<span style='${name}:${value}'><span></span></span>`).join('')}`,
  )
  const children = page.select('span span')
  expect(found.length).toBeGreaterThan(200)
  expect(
    found.filter(
      ({ name, value, inherits }, index) =>
        (page.styleOf(children[index]).getValue(name) === value) !== inherits,
    ),
  ).toEqual([])
})
