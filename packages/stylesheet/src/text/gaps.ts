import { commentEnd, spaceEnd, tokenize } from '@css-splitter/core/syntax'

/** The text between two nodes, in order, divided by whom it belongs to. */
interface Gap {
  /** The comments that end the line of the node before. */
  beside: string
  /** What stays when either node goes: banners, headings, spare semicolons. */
  standing: string
  space: string
  /** The comments straight before the next node, with the white space after them. */
  above: string
}

/** Licences, links to source maps, theme headers, and the two ends of the hack for IE 5 on the Mac. */
const STANDS_ALONE = /^\/\*(?:[!#@]|\s*\*\/$)|@license|@preserve|Theme Name:|\\\*\/$/

function lineEnds(space: string): number {
  return space.match(/\r\n|[\n\r\f]/g)?.length ?? 0
}

export function divideGap(text: string, followsNode: boolean, isLast: boolean): Gap {
  if (spaceEnd(text, 0) === text.length) return { beside: '', standing: '', space: text, above: '' }
  const tokens = [...tokenize(text)]
  let besideEnd = 0
  let standingEnd = 0
  let isOnLine = followsNode
  tokens.forEach((token, index) => {
    if (token.type === 'space') {
      isOnLine &&= lineEnds(token.text) === 0
      return
    }
    const next = tokens[index + 1]
    const breaks = next?.type === 'space' ? lineEnds(next.text) : 0
    const isComment = token.type === 'comment' && commentEnd(text, token.start) <= text.length
    const isOwned = isComment && !STANDS_ALONE.test(token.text)
    const endsList = isLast && spaceEnd(text, token.end) === text.length
    isOnLine &&= isOwned
    if (isOnLine && (breaks > 0 || endsList)) besideEnd = standingEnd = token.end
    else if (!isOwned || breaks > 1) standingEnd = token.end
  })
  const afterSpace = spaceEnd(text, standingEnd)
  return {
    beside: text.slice(0, besideEnd),
    standing: text.slice(besideEnd, standingEnd),
    space: text.slice(standingEnd, afterSpace),
    above: text.slice(afterSpace),
  }
}
