// Astro's <ClientRouter /> swaps pages in place, and knows nothing of parts. Its script gets a few lines that mend
// that, through the router's public events.

import { chunksOf, type RenderedChunk } from '../bundler/bundle.ts'
import type { OpenOutput, Output } from '../records/output.ts'
import { hashOfPresplits } from '../records/presplits.ts'
import { type EntryImports, serverSummariesIn } from '../records/summary.ts'
import { entryImportsOf } from '../steps/check/summarize.ts'
import { editFile } from '../steps/split/write.ts'
import { keepPartsInOrder, preloadImports } from './astro-router-client.ts'

const ROUTER_SCRIPT = /[/\\]astro[/\\]components[/\\](ClientRouter|ViewTransitions)\.astro\?.*\btype=script/

function isRouter({ moduleIds }: RenderedChunk): boolean {
  return moduleIds.some((id) => ROUTER_SCRIPT.test(id))
}

/** Astro builds the server first. */
function serverImports({ summaries }: Output): EntryImports[] {
  return serverSummariesIn(summaries).flatMap(({ entryImports }) => entryImports)
}

function additionFor({ rules }: Output, imports: EntryImports[]): string {
  const json = JSON.stringify(Object.fromEntries(imports)).replaceAll('<', '\\u003c')
  const preloading = imports.length > 0 ? `\n;(${preloadImports})(${json});\n` : ''
  return preloading + (rules.load === 'link' ? `\n;(${keepPartsInOrder})();\n` : '')
}

export function routerHash(chunk: RenderedChunk, output: Output): string | undefined {
  if (output.rules.isServer || !isRouter(chunk)) return undefined
  const ownEntries = output.settings.fallback === 'whole' ? '' : hashOfPresplits(output.presplits)
  return additionFor(output, serverImports(output)) + ownEntries
}

export function addRouterScript({ bundle, output }: OpenOutput): void {
  const imports = [...serverImports(output), ...entryImportsOf(output)]
  const addition = output.rules.isServer ? '' : additionFor(output, imports)
  for (const chunk of addition ? chunksOf(bundle).filter(isRouter) : []) {
    // At the end, where it moves nothing that a source map describes.
    editFile(
      output,
      chunk,
      chunk.code.replace(/(?=\/\/# sourceMappingURL=\S*\s*$)|$/, () => addition),
    )
  }
}
