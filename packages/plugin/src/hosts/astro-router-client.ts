// These functions run in the browser. Their text is added to the script of Astro's <ClientRouter />, so each must use
// nothing outside itself.

interface RouterEvent extends Event {
  to: URL
  newDocument: Document
  loader(): Promise<void>
}

/** The router waits for a preload of each link. That fetches no imports, so the new page would show unstyled for a moment. */
export function preloadImports(importsByEntry: Record<string, string[]>): void {
  const hrefsIn = (page: Document): string[] =>
    [...page.querySelectorAll('link[rel=stylesheet]')].map((link) => link.getAttribute('href')!)
  const preload = (href: URL): Promise<unknown> =>
    new Promise((done) => {
      const attributes = { rel: 'preload', as: 'style', href, onload: done, onerror: done }
      document.head.append(Object.assign(document.createElement('link'), attributes))
    })
  const preloadImportsOf = (entry: URL): Promise<unknown>[] =>
    (importsByEntry[entry.pathname.split('/').pop()!] || []).map((href) => preload(new URL(href, entry)))

  document.addEventListener('astro:before-preparation', (given) => {
    const event = given as RouterEvent
    const loadPage = event.loader
    event.loader = async () => {
      await loadPage()
      const added = hrefsIn(event.newDocument).filter((href) => !hrefsIn(document).includes(href))
      await Promise.all(added.flatMap((href) => preloadImportsOf(new URL(href, event.to))))
    }
  })
}

/**
 * The router keeps the links that both pages have, and appends the others. After a deploy, that puts a changed part
 * behind the unchanged ones. If parts of one stylesheet have been torn apart like that, all links get the new page's
 * order. The function names no file, so no CSS edit renames the router's script.
 */
export function keepPartsInOrder(): void {
  let ofNewPage: Element[] = []
  let ofOldPage: Element[] = []
  const sheetsIn = (page: Document): Element[] => [
    ...page.head.querySelectorAll('link[rel=stylesheet],style'),
  ]
  const hrefOf = (tag: Element): string | null => tag.getAttribute('href')

  /** The parts of one stylesheet have addresses of one length, and one first word unless that is a hash. */
  function familyOf(tag: Element): string | undefined {
    const href = hrefOf(tag)
    if (!href) return undefined
    const firstWord = /\/([^/.-]*)[^/]*$/.exec(href)?.[1] ?? ''
    return href.length + (/^(?=.*\d)\w{6,}$/.test(firstWord) ? '' : firstWord)
  }

  document.addEventListener('astro:before-swap', (event) => {
    ofNewPage = sheetsIn((event as RouterEvent).newDocument)
    ofOldPage = sheetsIn(document)
  })
  document.addEventListener('astro:after-swap', () => {
    const present = sheetsIn(document)
    const changedFamilies = ofOldPage.filter((tag) => hrefOf(tag) && !tag.isConnected).map(familyOf)
    const wanted = ofNewPage.flatMap(
      (tag) => present.find((each) => each === tag || (hrefOf(tag) && hrefOf(each) === hrefOf(tag))) ?? [],
    )
    const isTornFromPrevious = (tag: Element, index: number): boolean =>
      index > 0 &&
      changedFamilies.includes(familyOf(tag)) &&
      familyOf(tag) === familyOf(wanted[index - 1]!) &&
      present[present.indexOf(tag) - 1] !== wanted[index - 1]
    if (!wanted.some(isTornFromPrevious)) return
    for (let index = wanted.length - 2; index >= 0; index--) {
      const [tag, next] = [wanted[index]!, wanted[index + 1]!]
      if (!(tag.compareDocumentPosition(next) & Node.DOCUMENT_POSITION_FOLLOWING)) next.before(tag)
    }
  })
}
