import { split } from 'css-splitter'
import fc from 'fast-check'
import { brokenSheets, splitOptions, validSheets } from '../test/support/generated.ts'
import { expect, test } from './support/server.ts'

const seed = Number(process.env.CSS_SPLITTER_SEED ?? 4095)
const MARKUP =
  '<div class="b"><p class="a" title=","><i class="a b" id="c"></i></p><b class="{"></b></div><p class="b"></p>'
const PROPERTIES = ['z-index', 'order', '--x', 'color', 'content', 'background-image', 'opacity']

/** Loads each entry in turn into one page, and reads what the elements get. */
async function stylesFrom(page, url: string, entries: string[]) {
  await page.goto(url)
  return page.evaluate(
    async ([entries, properties]) => {
      const read = (element, pseudo) =>
        properties.map((name) => getComputedStyle(element, pseudo).getPropertyValue(name))
      const results: string[] = []
      for (const href of entries) {
        const link = Object.assign(document.createElement('link'), { rel: 'stylesheet', href })
        await new Promise((resolve) =>
          document.head.append(Object.assign(link, { onload: resolve, onerror: resolve })),
        )
        const elements = [...document.body.querySelectorAll('*')]
        results.push(
          JSON.stringify(elements.flatMap((element) => [read(element, null), read(element, '::before')])),
        )
        link.remove()
      }
      return results
    },
    [entries, PROPERTIES],
  )
}

for (const [kind, sheets] of Object.entries({ valid: validSheets, broken: brokenSheets })) {
  test(`Chromium applies the same styles from ${kind} generated sheets and their parts`, async ({
    page,
    serve,
  }) => {
    const cases = fc.sample(fc.tuple(sheets, splitOptions), { seed, numRuns: 200 })
    const site = { 'index.html': `<!doctype html>${MARKUP}` }
    cases.forEach(([css, options], index) => {
      site[`${index}/source.css`] = css
      site[`${index}/other.css`] = 'p{opacity:0.5;z-index:100}'
      const { files } = split(css, { ...options, oversized: 'warn', fileName: `${index}/style.css` })
      for (const { fileName, code } of files) site[fileName] = code
    })
    const { url } = await serve(site)
    const load = (name) =>
      stylesFrom(
        page,
        url,
        cases.map((_, index) => `${index}/${name}.css`),
      )
    const [expected, actual] = [await load('source'), await load('style')]
    expect(new Set(expected).size).toBeGreaterThan(100)
    expect(cases.filter((_, index) => expected[index] !== actual[index])).toEqual([])
  })
}
