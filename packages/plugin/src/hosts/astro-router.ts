// Astro's <ClientRouter /> swaps pages in place, and knows nothing of parts. Its script gets a few lines that mend
// that, through the router's public events.

import { chunksOf, type RenderedChunk } from '../bundler/bundle.ts'
import type { OpenOutput, Output } from '../records/output.ts'
import { type EntryImports, entryImportsOf, type Project } from '../records/summary.ts'
import { keepPartsInOrder, preloadImports } from './astro-router-client.ts'

const ROUTER_SCRIPT = /[/\\]astro[/\\]components[/\\](ClientRouter|ViewTransitions)\.astro\?.*\btype=script/

function isRouter({ moduleIds }: RenderedChunk): boolean {
  return moduleIds.some((id) => ROUTER_SCRIPT.test(id))
}

/** Astro builds the server first. */
function serverImports({ summaries }: Project): EntryImports[] {
  return summaries.flatMap(({ isServer, entryImports }) => (isServer ? entryImports : []))
}

function additionFor({ rules }: Output, imports: EntryImports[]): string {
  const json = JSON.stringify(Object.fromEntries(imports)).replaceAll('<', '\\u003c')
  const preloading = imports.length > 0 ? `\n;(${preloadImports})(${json});\n` : ''
  return preloading + (rules.load === 'link' ? `\n;(${keepPartsInOrder})();\n` : '')
}

export function routerHash(chunk: RenderedChunk, output: Output, project: Project): string | undefined {
  if (output.rules.isServer || !isRouter(chunk)) return undefined
  const ownEntries = output.settings.keepsWhole ? '' : output.earlySplits.hashOfAll
  return additionFor(output, serverImports(project)) + ownEntries
}

export function addRouterScript({ bundle, output, build }: OpenOutput): void {
  const imports = [...serverImports(build.project), ...entryImportsOf(output)]
  const addition = output.rules.isServer ? '' : additionFor(output, imports)
  for (const chunk of addition ? chunksOf(bundle).filter(isRouter) : []) {
    // At the end, where it moves nothing that a source map describes.
    output.written.edit(
      chunk,
      chunk.code.replace(/(?=\/\/# sourceMappingURL=\S*\s*$)|$/, () => addition),
    )
  }
}
