import { READ_OPTIONS, type ReadOptions, resolveOptions } from '@css-splitter/core/options'
import { lazyWarningsOf, openSource } from '@css-splitter/core/syntax'
import { nodeOf } from './nodes/kinds.ts'
import { Stylesheet } from './nodes/sheet.ts'
import { Piece } from './text/piece.ts'

/**
 * How a sheet is decoded and checked, and how positions in it are reported.
 *
 * @example
 * parse('a { oops }', { fileName: 'site.css' }).warnings[0].fileName // → 'site.css'
 */
export type ParseOptions = ReadOptions

/**
 * Reads a sheet to query or edit it. Any text is accepted and kept, and its faults are in `warnings`.
 *
 * @throws {CssSplitterError} for a bad option, input that cannot be read or, with `standard`, any fault.
 *
 * @example
 * const sheet = parse('a { *zoom: 1; top: 0 }')
 * for (const block of sheet.getAllRuleSets()) block.removeDeclaration('*zoom')
 * sheet.toString() // → 'a { top: 0 }'
 */
export function parse(css: string | Uint8Array, options?: ParseOptions): Stylesheet {
  const { settings } = resolveOptions(options, READ_OPTIONS)
  const source = openSource(css, settings)
  const { tree, locator, marked } = source
  const findWarnings = lazyWarningsOf(source, settings)
  const piece = new Piece({ tree, locator, fileName: settings.fileName })
  return new Stylesheet(piece, nodeOf, { mark: marked ? '\uFEFF' : '', findWarnings })
}
