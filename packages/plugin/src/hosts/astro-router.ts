// Astro's <ClientRouter /> swaps pages in place, and knows nothing of parts. Its script gets a few lines that mend
// that, through the router's public events.

import { urlOf } from '@css-splitter/core/splitting'
import type { Split } from '@css-splitter/site/check'
import { chunksOf, type RenderedChunk } from '../bundle.ts'
import type { OpenOutput, Output } from '../output.ts'
import { type Project, splitOf } from '../project.ts'

const ROUTER_SCRIPT = /[/\\]astro[/\\]components[/\\](ClientRouter|ViewTransitions)\.astro\?.*\btype=script/

/** The router waits for a preload of each link. That fetches no imports, so an entry would show unstyled for a moment. */
const preloadImports = (importsByEntry: string): string => `
;document.addEventListener("astro:before-preparation", (event) => {
  const importsByEntry = ${importsByEntry}, load = event.loader
  const hrefsIn = (page) => [...page.querySelectorAll("link[rel=stylesheet]")].map((link) => link.getAttribute("href"))
  const preload = (href) => new Promise((done) => document.head.append(
    Object.assign(document.createElement("link"), { rel: "preload", as: "style", href, onload: done, onerror: done })))
  event.loader = async () => {
    await load()
    const urls = hrefsIn(event.newDocument).filter((href) => !hrefsIn(document).includes(href)).map((href) => new URL(href, event.to))
    await Promise.all(urls.flatMap((url) => (importsByEntry[url.pathname.split("/").pop()] || []).map((href) => preload(new URL(href, url)))))
  }
});
`

/**
 * The router keeps the links that both pages have, and appends the others. After a deploy, that puts a changed part
 * behind the unchanged ones. Parts of one stylesheet are neighbours whose names have one length and first word,
 * unless that is a hash. If a deploy has torn such links apart, all get the new page's order. The text names no file, so no edit renames the script.
 */
const KEEP_ORDER = String.raw`
;{
  let wanted = [], had = []
  const sheetsIn = (page) => [...page.head.querySelectorAll("link[rel=stylesheet],style")]
  const hrefOf = (tag) => tag.getAttribute("href")
  const kindOf = (tag) => hrefOf(tag) && hrefOf(tag).length + /\/([^/.-]*)[^/]*$|$/.exec(hrefOf(tag))[1]?.replace(/^(?=.*\d)\w{6,}$/, "")
  document.addEventListener("astro:before-swap", (event) => { wanted = sheetsIn(event.newDocument); had = sheetsIn(document) })
  document.addEventListener("astro:after-swap", () => {
    const now = sheetsIn(document), gone = had.filter((tag) => hrefOf(tag) && !tag.isConnected).map(kindOf)
    const tags = wanted.map((tag) => now.find((each) => each === tag || hrefOf(tag) && hrefOf(each) === hrefOf(tag))).filter(Boolean)
    const isTorn = (tag, at) => at && gone.includes(kindOf(tag)) && kindOf(tag) === kindOf(tags[at - 1]) && now[now.indexOf(tag) - 1] !== tags[at - 1]
    if (tags.some(isTorn)) tags.reduceRight((next, tag) => (tag.compareDocumentPosition(next) & 4 || next.before(tag), tag))
  })
}
`

function isRouter({ moduleIds }: RenderedChunk): boolean {
  return moduleIds.some((id) => ROUTER_SCRIPT.test(id))
}

/** The addresses that each entry imports at any depth, for the entries that pages link. */
function importsByEntry(splits: Split[]): [entry: string, addresses: string[]][] {
  const addressesIn = ({ code = '' }: Split['sheet']): string[] =>
    [...code.matchAll(/@import "([^"]*)";/g)].map(([, address]) => address!)
  return splits
    .filter(({ isLinked, isWhole }) => !isLinked && !isWhole)
    .map(({ sheet, importFiles = [] }) => [
      urlOf(sheet.fileName),
      [sheet, ...importFiles].flatMap(addressesIn),
    ])
}

/** Astro builds the server first. */
function serverSplits({ summaries }: Project): Split[] {
  return summaries.flatMap(({ isServer, splits }) => (isServer ? splits : []))
}

function additionFor({ rules }: Output, splits: Split[]): string {
  const imports = importsByEntry(splits)
  const json = JSON.stringify(Object.fromEntries(imports)).replaceAll('<', '\\u003c')
  return (imports.length > 0 ? preloadImports(json) : '') + (rules.load === 'link' ? KEEP_ORDER : '')
}

export function routerHash(chunk: RenderedChunk, output: Output, project: Project): string | undefined {
  if (output.rules.isServer || !isRouter(chunk)) return undefined
  const ownEntries = output.settings.keepsWhole ? '' : output.earlySplits.hashOfAll
  return additionFor(output, serverSplits(project)) + ownEntries
}

export function addRouterScript({ bundle, output, build }: OpenOutput): void {
  const splits = [...serverSplits(build.project), ...output.splitSheets.map(splitOf)]
  const addition = output.rules.isServer ? '' : additionFor(output, splits)
  for (const chunk of addition ? chunksOf(bundle).filter(isRouter) : []) {
    // At the end, where it moves nothing that a source map describes.
    output.written.edit(
      chunk,
      chunk.code.replace(/(?=\/\/# sourceMappingURL=\S*\s*$)|$/, () => addition),
    )
  }
}
