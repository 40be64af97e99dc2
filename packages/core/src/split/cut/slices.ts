import { Buffer } from 'node:buffer'
import { isOpeningSignal } from '../../read/decode.ts'
import { spaceEnd } from '../../read/scan/characters.ts'
import type { AtRuleNode } from '../../read/scan/tree.ts'
import type { Size } from '../measure/size.ts'
import type { Boundary } from './boundaries.ts'
import type { SheetToCut } from './sheet.ts'
import { lineBreakBefore } from './wrapper.ts'

/** How a part that starts at a boundary opens. */
export interface Opening {
  from: Boundary
  /** The `@charset` and `@namespace` rules that it repeats. */
  headers: AtRuleNode[]
  /** Those rules' text, and any line end that must follow them. */
  head: string
  /** The offset at which its slice of the sheet starts. */
  start: number
  /** Added to the difference between two boundaries' bytes, gives the part's bytes but for its closing. */
  extraBytes: number
}

export function openAt(sheet: SheetToCut, from: Boundary): Opening {
  const { text } = sheet
  const { offset, wrapper } = from
  const headers = sheet.headersBefore(offset)
  let head = headers.map((node) => text.slice(node.start, node.end)).join('')
  let start = offset > 0 ? spaceEnd(text, offset) : 0
  const lineBreak = lineBreakBefore(text, start)
  if (wrapper) {
    start = Math.max(offset, start - lineBreak.length)
    if (head) head += lineBreak.replace(/[ \t\f]/g, '')
  } else if (head) head += lineBreak
  if (!head && offset > 0 && isOpeningSignal(text, wrapper?.chain[0]!.start ?? start)) head = '\n'
  const extraBytes = Buffer.byteLength(head) + (wrapper?.openingBytes ?? 0) - (start - offset)
  return { from, headers, head, start, extraBytes }
}

/** The size of the part between an opening and a later boundary. Its bytes hold only if bytes are limited. */
export function sizeBetween({ from, headers, extraBytes }: Opening, to: Boundary): Size {
  return {
    rules: to.rules - from.rules + headers.length,
    selectors: to.selectors - from.selectors + (from.wrapper?.selectors ?? 0),
    bytes: to.bytes - from.bytes + extraBytes + (to.wrapper?.closing.length ?? 0),
  }
}
