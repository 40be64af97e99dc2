import { split } from 'css-splitter'
import fc from 'fast-check'
import {
  brokenSheets,
  lateImportSheets,
  longListSheets,
  splitOptions,
  validSheets,
} from '../test/support/generated.ts'
import { testInBothBrowsers } from './support/browsers.ts'
import { expect } from './support/server.ts'

const seed = Number(process.env.CSS_SPLITTER_SEED ?? 4095)
const numRuns = Number(process.env.CSS_SPLITTER_RUNS ?? 80)
const MARKUP =
  '<div class="b"><p class="a" title=","><i class="a b" id="c"></i></p><b class="{"></b></div><p class="b"></p>'
const PROPERTIES = ['z-index', 'order', '--x', 'color', 'content', 'background-image', 'opacity']

type Link = { href: string; media?: string }

/** Loads each group of links in turn into one page, and reads what the elements get. */
async function stylesFrom(page, url: string, groups: Link[][]) {
  await page.goto(url)
  return page.evaluate(
    async ([groups, properties]) => {
      const read = (element, pseudo) =>
        properties.map((name) => getComputedStyle(element, pseudo).getPropertyValue(name))
      const results: string[] = []
      for (const group of groups) {
        const links = group.map((link) =>
          Object.assign(document.createElement('link'), { rel: 'stylesheet', ...link }),
        )
        const load = (link) =>
          new Promise((resolve) =>
            document.head.append(Object.assign(link, { onload: resolve, onerror: resolve })),
          )
        await Promise.all(links.map(load))
        const elements = [...document.body.querySelectorAll('*')]
        results.push(
          JSON.stringify(elements.flatMap((element) => [read(element, null), read(element, '::before')])),
        )
        for (const link of links) link.remove()
      }
      return results
    },
    [groups, PROPERTIES],
  )
}

const KINDS = {
  'valid sheets': validSheets,
  'broken sheets': brokenSheets,
  'sheets with late imports': lateImportSheets,
  'long lists with doubtful selectors': longListSheets,
}

for (const [kind, sheets] of Object.entries(KINDS)) {
  testInBothBrowsers(`generated ${kind} and their parts give the same styles`, async ({ page, serve }) => {
    const cases = fc.sample(fc.tuple(sheets, splitOptions), { seed, numRuns })
    const site = { 'index.html': `<!doctype html>${MARKUP}` }
    const results = cases.map(([css, options], index) => {
      site[`${index}/source.css`] = css
      site[`${index}/other.css`] = 'p{opacity:0.5;z-index:100}'
      const result = split(css, { ...options, oversized: 'warn', fileName: `${index}/style.css` })
      for (const { fileName, code } of result.files) site[fileName] = code
      return result
    })
    const { url } = await serve(site)
    const sources = cases.map((_, index) => [{ href: `${index}/source.css` }])
    // Parts with a query are linked with it, and the others reached through their entry.
    const outputs = results.map(({ files, parts }) =>
      parts.some(({ media }) => media)
        ? parts.map(({ fileName, media = '' }) => ({ href: fileName, media }))
        : [{ href: files[0].fileName }],
    )
    const expected = await stylesFrom(page, url, sources)
    const actual = await stylesFrom(page, url, outputs)
    expect(new Set(expected).size).toBeGreaterThan(numRuns / 5)
    expect(cases.filter((_, index) => expected[index] !== actual[index])).toEqual([])
  })
}
