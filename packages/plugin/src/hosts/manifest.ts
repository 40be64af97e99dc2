// Frameworks move, cache and discard the files that Vite's manifest names. It knows nothing of imported parts.

import { type Bundle, type Chunk, chunksOf } from '../bundle.ts'
import type { HostOutput } from './host.ts'
import { type SplitSheet, splitSheetsOf } from './split-sheets.ts'

/** The entry chunks that no other imports, so that what they list reaches no page through an importer. */
function rootChunks(bundle: Bundle): Chunk[] {
  const chunks = chunksOf(bundle)
  const imported = new Set(chunks.flatMap(({ imports, dynamicImports }) => [...imports, ...dynamicImports]))
  return chunks.filter(({ isEntry, fileName }) => isEntry && !imported.has(fileName))
}

/** Names the sheets' added files among the manifest's `assets`, which are published but never linked. */
export function listAsAssets(bundle: Bundle, sheets: SplitSheet[]): void {
  // Vite removes a chunk that holds nothing but CSS before this runs, so any that is left will do.
  const chunk = rootChunks(bundle)[0] ?? chunksOf(bundle)[0]
  for (const file of sheets.flatMap(({ addedFiles }) => addedFiles))
    chunk?.viteMetadata?.importedAssets.add(file)
}

/**
 * For a host that discards a server build's sheets, as the client build has its own. It takes them from the
 * manifest's `css`, so all their files are named there, under the server's own entry, which is no page.
 */
export function listForDiscarding(built: HostOutput, isServerEntry: (chunk: Chunk) => boolean): void {
  const metadata = rootChunks(built.bundle).find(isServerEntry)?.viteMetadata
  for (const { entry, addedFiles, listed, isUrl } of splitSheetsOf(built)) {
    if (isUrl || listed.length === 0) continue
    for (const file of [entry, ...addedFiles]) metadata?.importedCss.add(file)
  }
}
