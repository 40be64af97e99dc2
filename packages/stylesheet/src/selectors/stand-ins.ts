import { parsePreludes, type ParseResult } from '@css-splitter/core/syntax'
import { parseHeads } from './chromium-parse.ts'
import { hasValidEnding, pseudoElementOf } from './chromium-support.ts'

// lightningcss rejects some selectors that browsers accept, and its AST hides the weight of some others. It is given
// a stand-in for those: a selector that it reads well, and that has the same specificity.

/** It does not parse the argument of the one, and shows the other in `:has()` whether written or implied. */
const HOST_CONTEXT = /(?<!\\):host-context\(/gi
const SCOPE = /(?<!\\):scope\b/gi
/** An unknown direction matches nothing, but is valid: https://drafts.csswg.org/selectors-4/#the-dir-pseudo */
const DIRECTION = /(?<!\\):dir\(\s*[a-z][\w-]*\s*\)/gi
/** It takes one selector there, and browsers a list. */
const CUE = /::cue\((?:[^()]|\([^()]*\))*\)\s*$/i

/** Whether the AST of a selector list would give it the wrong specificity. */
export function hasMiscountedPart(list: string): boolean {
  return list.search(HOST_CONTEXT) >= 0 || list.search(SCOPE) >= 0
}

/** Most selectors need none, and come back as they are. */
function withStandIns(selector: string): string {
  const isOwnList = (cue: string, at: number): boolean => cue.includes(',') && at === selector.indexOf('::')
  const text = selector.replace(CUE, (cue, at) => (isOwnList(cue, at) ? '::cue' : cue))
  return text.replace(HOST_CONTEXT, ':host(').replace(SCOPE, ':root').replace(DIRECTION, ':dir(ltr)')
}

/** Parses single selectors. One that lightningcss refuses may still have an ending that Chromium accepts. */
export function parseEach(selectors: readonly string[], nested: boolean): ParseResult[] {
  const heads = selectors.map((selector) => ({ prelude: withStandIns(selector), nested }))
  return parsePreludes(heads, true).map((result, index) => {
    const head = heads[index]!
    const mayBeMisread = !result.selectors && head.prelude.includes('::')
    const [selector] = (mayBeMisread && parseHeads([head])[0]!.selectors) || []
    return selector && pseudoElementOf(selector) && hasValidEnding(selector)
      ? { selectors: [selector] }
      : result
  })
}
