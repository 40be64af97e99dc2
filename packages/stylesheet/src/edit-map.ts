import { win32 } from 'node:path'
import type { SourceMap } from '@css-splitter/core'
import { Lines } from '@css-splitter/core/diagnostics'
import { addSegment, GenMapping, toEncodedMap } from '@jridgewell/gen-mapping'
import { PIECE } from './nodes/node.ts'
import type { Stylesheet } from './nodes/sheet.ts'
import type { Piece } from './text/piece.ts'
import { print } from './text/print.ts'

/**
 * Maps the start of each node in `sheet.toString()` to the text that was parsed. New nodes, and those from
 * another sheet, have no source. A byte-order mark counts as no column, on either side.
 */
export function editMap(sheet: Stylesheet): SourceMap {
  const { origin } = sheet[PIECE]
  const starts: [Piece, number][] = []
  const lines = new Lines(print(sheet[PIECE], false, (piece, offset) => starts.push([piece, offset])))
  const sourceLines = new Lines(origin.tree.text)
  // Windows's rules know both kinds of slash.
  const name = win32.basename(origin.fileName)
  const map = new GenMapping()
  for (const [piece, offset] of starts) {
    const place = lines.locate(offset)
    if (piece.origin === origin) addSegment(map, ...place, name, ...sourceLines.locate(piece.span!.start))
    else addSegment(map, ...place)
  }
  const { mappings } = toEncodedMap(map)
  return { version: 3, file: name, sources: [name], sourcesContent: [origin.tree.text], names: [], mappings }
}
