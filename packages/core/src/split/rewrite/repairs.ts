import { isOpeningSignal } from '../../read/decode.ts'
import type { Prologue } from '../../read/prologue.ts'
import { mapComments } from '../../read/scan/comments.ts'
import { type Draft, edited } from './draft.ts'

/** Closes what the end of the file left open, as browsers do, so that every part is whole. */
export function closeOpenEnd(draft: Draft): Draft {
  const { text, closers } = draft.tree
  return edited(draft, [{ start: text.length, end: text.length, text: closers }])
}

/** Keeps misplaced `@import` and `@namespace` rules without effect even at the top of a part. */
export function wrapMisplaced(draft: Draft, { misplaced }: Prologue): Draft {
  const edits = misplaced.flatMap(({ node: { start, end } }) => [
    { start, end: start, text: '@media all{' },
    { start: end, end, text: '}' },
  ])
  return edited(draft, edits)
}

/** The source's map describes no part, and no text that has been changed. */
export function dropMapComments(draft: Draft): Draft {
  const edits = mapComments(draft.tree).map(({ start, end }) => {
    const wouldSetEncoding = start === 0 && isOpeningSignal(draft.tree.text, end)
    return { start, end, text: wouldSetEncoding ? '\n' : '' }
  })
  return edited(draft, edits)
}
