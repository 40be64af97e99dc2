// Before it swaps a page in, Astro's <ClientRouter /> waits for a preload of each stylesheet that the page links.
// A preload fetches no imports, so an entry would show unstyled for a moment. The router's script therefore gets a
// few lines that preload the parts too, through Astro's public `astro:before-preparation` event.

import { urlOf } from '@css-splitter/core/splitting'
import type { Build } from '../build.ts'
import { type Chunk, chunksOf } from '../bundle.ts'
import type { OpenOutput, Output } from '../output.ts'

const ROUTER_SCRIPT = /[/\\]astro[/\\]components[/\\](ClientRouter|ViewTransitions)\.astro\?.*\btype=script/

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

function isRouter({ moduleIds }: Pick<Chunk, 'moduleIds'>): boolean {
  return moduleIds.some((id) => ROUTER_SCRIPT.test(id))
}

/** The addresses that each entry imports at any depth, for the entries that pages link. */
function importsByEntry(output: Output): [entry: string, addresses: string[]][] {
  const addressesIn = (name: string): string[] => {
    const { code, imports } = output.written.get(name)!
    const own =
      imports.length > 0 ? [...code.matchAll(/@import "([^"]*)";/g)].map(([, address]) => address!) : []
    return [...own, ...imports.flatMap(addressesIn)]
  }
  const entries = [...output.parts.keys()].filter(
    (entry) => !output.linked.has(entry) && !output.settings.keepsWhole,
  )
  return entries.map((entry) => [urlOf(entry), addressesIn(entry)])
}

/** Astro builds the server first. */
function serverImports({ outputs }: Build): ReturnType<typeof importsByEntry> {
  return [...outputs.values()].filter(({ isServer }) => isServer).flatMap(importsByEntry)
}

export function routerHash(
  chunk: Pick<Chunk, 'moduleIds'>,
  output: Output,
  build: Build,
): string | undefined {
  if (output.isServer || output.settings.keepsWhole || !isRouter(chunk)) return undefined
  const inputs = [...serverImports(build), ...output.hashes.list('all')]
  return inputs.length > 0 ? JSON.stringify(inputs) : undefined
}

export function teachRouter({ bundle, output }: OpenOutput, build: Build): void {
  const imports = output.isServer ? [] : [...serverImports(build), ...importsByEntry(output)]
  const json = JSON.stringify(Object.fromEntries(imports)).replaceAll('<', '\\u003c')
  for (const chunk of imports.length > 0 ? chunksOf(bundle).filter(isRouter) : []) {
    // At the end, where it moves nothing that a source map describes.
    chunk.code = chunk.code.replace(/(?=\/\/# sourceMappingURL=\S*\s*$)|$/, () => preloadImports(json))
  }
}
