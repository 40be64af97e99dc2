import { once } from 'node:events'
import { createServer } from 'node:http'
import { extname } from 'node:path'
import { BROTLI } from '../compression.js'
import { CONTENT_TYPES } from '../content-types.js'

/** Runs in the page. A block such as `@layer` may be cut in two, so its rules are listed one by one. */
function readRules() {
  const flatten = ({ cssRules }, wrappers) =>
    [...cssRules].flatMap((rule) =>
      rule instanceof CSSConditionRule || rule instanceof CSSLayerBlockRule
        ? flatten(rule, `${wrappers}${rule.conditionText ?? rule.name} `)
        : wrappers + rule.cssText,
    )
  return [...document.styleSheets].flatMap((sheet) => flatten(sheet, ''))
}

/** Runs in the page. Screenshots of one and the same build differ now and then, so the look is taken from these. */
function readStyles() {
  for (const animation of document.getAnimations()) animation.cancel()
  return [...document.querySelectorAll('html, body, body *')].flatMap((element) =>
    [null, '::before', '::after'].map((pseudo) => {
      const style = getComputedStyle(element, pseudo)
      const standard = [...style].filter((name) => !name.startsWith('--'))
      return standard.map((name) => style.getPropertyValue(name)).join(';')
    }),
  )
}

/** One visitor, with the browser's own HTTP cache, and a server on the loopback address that counts what it sends. */
export async function newVisitor(browser) {
  let files, sent, names
  const server = createServer(({ url }, response) => {
    const name = url === '/' ? 'index.html' : url.slice(1)
    if (!files.has(name)) return response.writeHead(404).end()
    const body = BROTLI.compress(files.get(name))
    names.push(name)
    sent[extname(name)] += body.length
    response.writeHead(200, {
      'content-type': CONTENT_TYPES[extname(name)],
      'content-encoding': BROTLI.encoding,
      'cache-control': url === '/' ? 'no-store' : 'max-age=31536000, immutable',
    })
    response.end(body)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const context = await browser.newContext()

  return {
    /** Opens the first page of a build. Gives the files fetched, their bytes by extension, and the page's rules and styles. */
    async visit(build) {
      files = build
      sent = { '.html': 0, '.css': 0, '.js': 0 }
      names = []
      const page = await context.newPage()
      const failures = []
      page.on('response', (response) => response.ok() || failures.push(response.url()))
      page.on('pageerror', ({ message }) => failures.push(message))
      await page.goto(`http://127.0.0.1:${server.address().port}/`, { waitUntil: 'networkidle' })
      await page.getByText('Latest orders').waitFor()
      if (failures.length > 0) throw new Error(`The page failed: ${failures.join(', ')}`)
      const rules = await page.evaluate(readRules)
      const styles = await page.evaluate(readStyles)
      await page.close()
      return { names, sent, total: Object.values(sent).reduce((sum, bytes) => sum + bytes), rules, styles }
    },
    async close() {
      await context.close()
      server.close()
    },
  }
}
