import { Buffer } from 'node:buffer'
import type { Cutting } from '../cut/cut.ts'
import { sizeBetween } from '../cut/slices.ts'
import { type Size, sizeOf } from '../measure/size.ts'

/** A stretch of the draft, and where it starts in a part's text. */
interface Stretch {
  start: number
  end: number
  at: number
}

/** A part's text, before it has a name. */
export interface Body {
  code: string
  size: Size
  media?: string
  stretches(): Stretch[]
}

export function renderBodies({ draft, slices }: Cutting, maxBytes: number): Body[] {
  const { text } = draft.tree
  if (slices.length === 0) {
    return [
      { code: text, size: sizeOf(draft.tree), stretches: () => [{ start: 0, end: text.length, at: 0 }] },
    ]
  }
  const isAscii = sizeOf(draft.tree).bytes === text.length
  return slices.map(({ opening, to, media }, index) => {
    const { head, start, from } = opening
    const lead = head + (from.wrapper?.opening ?? '')
    let code = lead + text.slice(start, to.offset) + (to.wrapper?.closing ?? '')
    let bytes = isAscii ? code.length : Buffer.byteLength(code)
    // The sheet's closing white space is not worth a part of its own.
    const tail = index === slices.length - 1 ? text.slice(to.offset) : ''
    if (bytes + tail.length <= maxBytes) [code, bytes] = [code + tail, bytes + tail.length]

    const stretches = (): Stretch[] => {
      const found = [{ start, end: to.offset, at: lead.length }]
      for (let wrapper = from.wrapper; wrapper; wrapper = wrapper.parent) {
        const [start, end] = [wrapper.node.start, wrapper.node.open + 1]
        found.unshift({ start, end, at: head.length + wrapper.opening.length - (end - start) })
      }
      return found
    }
    return { code, size: { ...sizeBetween(opening, to), bytes }, media, stretches }
  })
}
