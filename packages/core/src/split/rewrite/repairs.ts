import { mapComments } from '../../read/scan/comments.ts'
import { isOpeningSignal } from '../../read/decode.ts'
import type { Prologue } from '../../read/prologue.ts'
import { type Draft, Rewriter } from './draft.ts'

/** Closes what the end of the file left open, as browsers do, so that every part is whole. */
export function closeOpenEnd(draft: Draft): Draft {
  const rewriter = new Rewriter(draft)
  rewriter.copy(0, draft.tree.text.length)
  rewriter.insert(draft.tree.closers)
  return rewriter.finish()
}

/** Keeps misplaced `@import` and `@namespace` rules without effect even at the top of a part. */
export function wrapMisplaced(draft: Draft, { misplaced }: Prologue): Draft {
  const rewriter = new Rewriter(draft)
  let copied = 0
  for (const { node } of misplaced) {
    rewriter.copy(copied, node.start)
    rewriter.insert('@media all{')
    rewriter.copy(node.start, (copied = node.end))
    rewriter.insert('}')
  }
  rewriter.copy(copied, draft.tree.text.length)
  return rewriter.finish()
}

/** The source's map describes no part, and no text that has been changed. */
export function dropMapComments(draft: Draft): Draft {
  const { text } = draft.tree
  const rewriter = new Rewriter(draft)
  let copied = 0
  for (const { start, end } of mapComments(draft.tree)) {
    rewriter.copy(copied, start)
    if (start === 0 && isOpeningSignal(text, end)) rewriter.insert('\n')
    copied = end
  }
  rewriter.copy(copied, text.length)
  return rewriter.finish()
}
