import { assignStyles, type AssignOptions } from 'css-splitter/cascade'
import { type Framework, frameworkCss } from '../test/support/frameworks.ts'
import { BOOTSTRAP } from './cascade/bootstrap.ts'
import { agrees, commonProperties, compare, describe, type Pair } from './cascade/compare.ts'
import { SEMANTIC } from './cascade/semantic.ts'
import { expect, test } from './support/server.ts'

const MARKUP = { 'Bootstrap 5': BOOTSTRAP, 'Semantic UI': SEMANTIC }
const MAIN = /^(color|background-color|display|position|font-weight|font-style|text-align|visibility|float)$/

const share = (pairs: Pair[]) => pairs.filter(agrees).length / pairs.length
const figures = (pairs: Pair[]) => `${pairs.filter((pair) => !agrees(pair)).length} of ${pairs.length} differ`

async function open({ page: tab, serve }, name: Framework, width: number, options: AssignOptions = {}) {
  // Semantic UI imports a font from another host.
  const css = frameworkCss(name).replace(/@import url\(.*\);/, '')
  const html = `<!doctype html><html lang="en"><title>${name}</title><link rel="stylesheet" href="all.css">${MARKUP[name]}`
  const { url } = await serve({ 'index.html': html, 'all.css': css })
  await tab.setViewportSize({ width, height: 720 })
  await tab.goto(url)
  return assignStyles(html, { url, load: () => css, media: { width, height: 720 }, ...options })
}

for (const name of ['Bootstrap 5', 'Semantic UI'] as const) {
  for (const width of [1280, 400]) {
    test(`${name} at ${width} pixels is styled as in Chromium`, async ({ page: tab, serve }) => {
      const page = await open({ page: tab, serve }, name, width)
      const properties = await commonProperties(tab, page)
      const pairs = await compare(tab, page, properties)
      const set = pairs.filter(({ isSet }) => isSet)
      const main = pairs.filter(({ property }) => MAIN.test(property))
      console.log(
        `${page.elements.length} elements, ${properties.length} properties. All pairs: ${figures(pairs)}; set by a declaration: ${figures(set)}; main properties: ${figures(main)}.`,
      )
      const differences = [...new Set(pairs.filter((pair) => !agrees(pair)).map(describe))].join('\n')
      if (process.env.SHOW_DIFFERENCES) console.log(differences)

      expect(page.elements.length).toBeGreaterThanOrEqual(500)
      expect(properties.length).toBeGreaterThan(300)
      for (const group of [pairs, set, main])
        expect(share(group), differences.slice(0, 4000)).toBeGreaterThanOrEqual(0.999)
    })
  }
}

const FAULTS: Record<string, AssignOptions> = {
  'the wrong width': { media: { width: 400 } },
  'no inheritance': { inherit: false },
  'no importance': { load: () => frameworkCss('Bootstrap 5').replaceAll('!important', '') },
}

for (const [fault, options] of Object.entries(FAULTS)) {
  test(`the comparison fails with ${fault}`, async ({ page: tab, serve }) => {
    const page = await open({ page: tab, serve }, 'Bootstrap 5', 1280, options)
    const properties = (await commonProperties(tab, page)).filter((name) => MAIN.test(name))
    expect(share(await compare(tab, page, properties))).toBeLessThan(0.999)
  })
}
