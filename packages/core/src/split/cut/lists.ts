import type { Selector } from 'lightningcss'
import { excerpt, formatCount, quantity } from '../../diagnostics/wording.ts'
import { parsePreludes } from '../../read/parse/visitor.ts'
import { isSpace, spaceEnd } from '../../read/scan/characters.ts'
import { isTrivia, selectorSpans, tokenize } from '../../read/scan/tokens.ts'
import { isRule, type StyleNode } from '../../read/scan/tree.ts'
import { doubtsOf, isWidelySupported } from '../../read/support/doubts.ts'
import { simpleSelectorsOf } from '../measure/simple-selectors.ts'
import { bytesOf } from '../measure/size.ts'
import { type Draft, Rewriter } from '../rewrite/draft.ts'
import { divideIntoPieces, type ListMember, type ListPiece, type Room } from './list-pieces.ts'
import { findLongLists, type LongList } from './long-lists.ts'
import type { SheetToCut } from './sheet.ts'
import { lineBreakBefore } from './wrapper.ts'

/** A selector of a list, from the comma before it to the one after it. */
interface Member extends ListMember {
  start: number
  end: number
}

/** How a list is cut, or the reason why it cannot be. */
type Division = { pieces: ListPiece[]; refusal?: never } | { pieces?: never; refusal: string }

const NOT_KNOWN_VALID = 'A selector list that is not known to be valid is never cut'

function membersOf(sheet: SheetToCut, node: StyleNode, selectors: Selector[]): Member[] {
  const { text } = sheet
  return selectorSpans(text, node).map(([start, end], index) => {
    // With its comma, which pays for the space that a piece may get before its `{`.
    const bytes = 1 + bytesOf(text, start, end)
    const simple = simpleSelectorsOf(selectors[index]!, sheet.prologue.prefixes.has(''))
    return { start, end, size: { selectors: 1, bytes, simple }, doubts: [] }
  })
}

/** Dividing by a limit that even one selector is over would only multiply the oversized parts. */
function usableRoom(room: Room, members: readonly Member[]): Room {
  return {
    selectors: room.selectors > 0 ? room.selectors : Infinity,
    bytes: members.every(({ size }) => size.bytes - 1 <= room.bytes) ? room.bytes : Infinity,
    simple: room.simple,
  }
}

function divide(sheet: SheetToCut, list: LongList, members: Member[], isAccepted: boolean): Division {
  const { text } = sheet
  const room = usableRoom(list.room, members)
  const whole = divideIntoPieces(members, room)!
  if (whole.length === 1) return { pieces: whole }
  if (!isAccepted) return { refusal: NOT_KNOWN_VALID }
  if (list.node.children.some(isRule))
    return { refusal: 'A selector list whose rule has nested rules is never cut' }

  const place = { prefixes: sheet.prologue.prefixes, isNested: list.head.nested }
  const doubted = members.map((member) => ({
    ...member,
    doubts: doubtsOf(text.slice(member.start, member.end), place),
  }))
  // Where there is no room to repeat them, the doubts that only outdated browsers have give way.
  const disputed = doubted.map((member) => ({
    ...member,
    doubts: member.doubts.filter((doubt) => !isWidelySupported(doubt)),
  }))
  const pieces = divideIntoPieces(doubted, room) ?? divideIntoPieces(disputed, room)
  if (pieces) return { pieces }
  const { start, end } = disputed.find(({ doubts }) => doubts.length > 0)!
  return {
    refusal: `A browser that rejects a selector such as "${excerpt(text.slice(start, end))}" drops this whole list, and a piece has no room to repeat those selectors`,
  }
}

const simpleSelectorsIn = (members: Member[]): number =>
  members.reduce((total, { size }) => total + size.simple, 0)

function checkSimpleSelectors(
  sheet: SheetToCut,
  { node, room }: LongList,
  members: Member[],
  refusal?: string,
): void {
  const longest = members.reduce((most, { size }) => Math.max(most, size.simple), 0)
  const count = refusal ? simpleSelectorsIn(members) : longest
  if (count <= room.simple) return
  const subject = `This rule has ${quantity(count, 'simple selector')}${refusal ? '' : ' in one selector'}`
  sheet.reportOversized(
    `${subject}, over maxSimpleSelectors (${formatCount(room.simple)}). ${refusal ?? 'A selector cannot be cut'}`,
    `${refusal ? 'Divide the list in the source' : 'Shorten it'}, or raise maxSimpleSelectors`,
    node.start,
  )
}

function optionPassed({ node, room }: LongList, members: Member[]): string {
  if (room.selectors > 0 && node.selectors > room.selectors) return 'maxSelectors'
  return simpleSelectorsIn(members) > room.simple ? 'maxSimpleSelectors' : 'maxBytes'
}

function warnOfCut(sheet: SheetToCut, list: LongList, members: Member[], pieces: ListPiece[]): void {
  const option = optionPassed(list, members)
  const repeats = pieces.some(({ repeated }) => repeated.length > 0)
    ? ' Each repeats the selectors that a browser may reject.'
    : ''
  const message = `This list of ${quantity(members.length, 'selector')} is over ${option}, so it was cut into ${formatCount(pieces.length)} rules.${repeats} A browser that does not know one of the selectors drops the whole list, but may keep some of the new rules. Divide the list in the source, or raise ${option}, to avoid this.`
  sheet.warn('selector-list-cut', message, list.node.start)
}

/** A member's selector, without the white space and comments around it. */
function spanOf(text: string, { start, end }: Member): [start: number, end: number] {
  const tokens = [...tokenize(text, start, end)].filter((token) => !isTrivia(token))
  return [tokens[0]!.start, tokens.at(-1)!.end]
}

/** Writes a rule as one rule for each piece. */
function writePieces(
  sheet: SheetToCut,
  rewriter: Rewriter,
  node: StyleNode,
  members: Member[],
  pieces: ListPiece[],
): void {
  const { text } = sheet
  const blockStart = node.open - Number(isSpace(text.charCodeAt(node.open - 1)))
  for (const { first, last, repeated } of pieces) {
    const isLast = last === members.length - 1
    const [, selectorsEnd] = spanOf(text, members[last]!)
    const extra = repeated.map((index) => `,${text.slice(...spanOf(text, members[index]!))}`).join('')
    sheet.repeat(extra.length + (isLast ? 0 : node.end - blockStart), node.start)
    rewriter.copy(spaceEnd(text, members[first]!.start), selectorsEnd)
    rewriter.insert(extra)
    if (isLast) rewriter.copy(selectorsEnd, node.end)
    else {
      rewriter.copy(selectorsEnd, members[last]!.end)
      rewriter.copy(blockStart, node.end)
      rewriter.insert(lineBreakBefore(text, node.start))
    }
  }
}

/** Turns each rule whose selector list alone is over a limit into consecutive rules with the same block. */
export function cutLongLists(sheet: SheetToCut): Draft {
  const lists = findLongLists(sheet)
  const heads = lists.map(({ head }) => head)
  const results = parsePreludes(heads, true)
  const rewriter = new Rewriter(sheet.draft)
  let copied = 0
  lists.forEach((list, index) => {
    const { node } = list
    const { selectors, problem } = results[index]!
    const members = selectors?.length === node.selectors ? membersOf(sheet, node, selectors) : []
    const { pieces = [], refusal }: Division =
      members.length > 0 ? divide(sheet, list, members, !problem) : { refusal: NOT_KNOWN_VALID }
    checkSimpleSelectors(sheet, list, members, refusal)
    if (refusal) sheet.refuseList(node, refusal)
    if (pieces.length < 2) return
    warnOfCut(sheet, list, members, pieces)
    rewriter.copy(copied, node.start)
    writePieces(sheet, rewriter, node, members, pieces)
    copied = node.end
  })
  rewriter.copy(copied, sheet.text.length)
  return rewriter.finish()
}
