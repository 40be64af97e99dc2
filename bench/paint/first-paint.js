export const PHONE_WIDTH = 390

export const viewportOf = (width) => ({ width, height: 844 })

/** Runs in the page. The time counts from the request for the page, so the browser's own start is left out. */
function readFirstPaint() {
  return new Promise((resolve) => {
    new PerformanceObserver((entries) => {
      const [paint] = entries.getEntriesByName('first-contentful-paint')
      const [{ requestStart }] = performance.getEntriesByType('navigation')
      if (paint) resolve(paint.startTime - requestStart)
    }).observe({ type: 'paint', buffered: true })
  })
}

/** Milliseconds to the first contentful paint of a first visit, on a screen of this width. */
export async function firstPaint(browser, url, width) {
  // The server's certificate is its own.
  const context = await browser.newContext({ viewport: viewportOf(width), ignoreHTTPSErrors: true })
  const page = await context.newPage()
  const missing = []
  page.on('response', (response) => response.ok() || missing.push(response.url()))
  await page.goto(`${url}/index.html`, { waitUntil: 'commit' })
  const time = await page.evaluate(readFirstPaint)
  await context.close()
  if (missing.length > 0) throw new Error(`The page painted without ${missing.join(', ')}.`)
  return time
}
