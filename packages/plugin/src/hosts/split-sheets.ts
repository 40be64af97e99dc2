import { withoutMark } from '@css-splitter/core/splitting'
import { chunksOf } from '../bundle.ts'
import type { Output } from '../output.ts'
import type { HostOutput } from './host.ts'

export interface SplitSheet {
  entry: string
  /** In load order. */
  parts: string[]
  /** All that the split added: parts, inner files of imports, and source maps. */
  addedFiles: string[]
  /** What chunks list in its place: its parts or its entry. Nothing if no chunk imports it as a sheet. */
  listed: string[]
  /** Whether a script imports its address, with `?url`. */
  isUrl: boolean
}

function filesAddedFor(entry: string, output: Output): string[] {
  const sheets = output.filesOf(entry)
  const maps = sheets.filter((name) => output.written.get(name)!.map).map((name) => `${name}.map`)
  return [...sheets.slice(1), ...maps]
}

/** The split sheets of an output, and how its chunks refer to each. */
export function splitSheetsOf({ bundle, output }: HostOutput): SplitSheet[] {
  const metadata = chunksOf(bundle).flatMap(({ viteMetadata }) => viteMetadata ?? [])
  const sheets = new Set(metadata.flatMap(({ importedCss }) => [...importedCss]))
  const assets = new Set(metadata.flatMap(({ importedAssets }) => [...importedAssets]))
  return [...output.parts].map(([entry, parts]) => ({
    entry,
    parts,
    addedFiles: filesAddedFor(entry, output),
    // Vite removes a chunk that is nothing but a sheet, by when a host may have read its list.
    listed: [...(sheets.has(entry) ? [entry] : []), ...(output.linked.has(entry) ? parts : [])],
    isUrl: assets.has(entry),
  }))
}

/**
 * What to show a host that inlines a sheet, in place of one of its files. An entry's imports would not resolve
 * from a page, so the entry stands for the whole sheet. So does the first part, and the others are then blank.
 */
export function textToInline(fileName: string, { entry, parts }: SplitSheet, output: Output): string {
  if (fileName !== entry && fileName !== parts[0]) return '\n'
  return parts.map((part) => withoutMark(output.written.get(part)!.code)).join('')
}
