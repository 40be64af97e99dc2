import { split } from 'css-splitter'
import { testInBothBrowsers } from './support/browsers.ts'
import { expect } from './support/server.ts'

const CSS = 'i::before{content:"café"}b::before{content:"thé"}'
const PAGE = (href) => `<!doctype html><link rel="stylesheet" href="${href}"><i></i><b></b>`
const LATIN = '@charset "ISO-8859-1";'

const CASES = [
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${CSS}`), 'iso-8859-1', {}, 'café'],
  ['UTF-16 with a mark', Buffer.from(`\uFEFF${CSS}`, 'utf16le'), 'utf-16', {}, 'café'],
  ['Windows-1252 with @charset', Buffer.from(LATIN + CSS, 'latin1'), 'windows-1252', {}, 'café'],
  ['Windows-1252 by the option', Buffer.from(CSS, 'latin1'), 'windows-1252', { encoding: 'latin1' }, 'café'],
  ['UTF-8 under a wrong @charset', Buffer.from(LATIN + CSS), 'utf-8', {}, 'café'],
  ['UTF-8 under a wrong @charset and header', Buffer.from(LATIN + CSS), 'iso-8859-1', {}, 'cafÃ©'],
] as const

testInBothBrowsers(
  'text shows as before under the header that the source was served with',
  async ({ page, serve }) => {
    for (const [name, source, charset, options, expected] of CASES) {
      const { files } = split(source, { ...options, maxSelectors: 1 })
      const site = {
        'source.html': PAGE('source.css'),
        'split.html': PAGE('style.css'),
        'source.css': source,
        ...Object.fromEntries(files.map(({ fileName, code }) => [fileName, code])),
      }
      const headers = (path) =>
        path.endsWith('.css') ? { 'content-type': `text/css; charset=${charset}` } : undefined
      const { url } = await serve(site, { headers })
      const contentsOf = async (path) => {
        await page.goto(`${url}/${path}`)
        return page.$$eval('i, b', (all) => all.map((each) => getComputedStyle(each, '::before').content))
      }
      const before = await contentsOf('source.html')
      expect(before[0], name).toBe(`"${expected}"`)
      expect(await contentsOf('split.html'), name).toEqual(before)
    }
  },
)
