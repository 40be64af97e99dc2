/** What a selector takes up, or what one rule's selector list may hold. */
export interface Room {
  selectors: number
  bytes: number
  simple: number
}

export interface ListMember {
  size: Room
  /** The parts of the selector for which a browser may drop the whole list. */
  doubts: string[]
}

/** One of the rules that a list is cut into. Members are given by their indexes. */
export interface ListPiece {
  first: number
  last: number
  /** Members of other pieces that it repeats, so that it has every doubt of the whole list. */
  repeated: number[]
}

const NO_ROOM: Room = { selectors: 0, bytes: 0, simple: 0 }

function sum(a: Room, b: Room, sign = 1): Room {
  return {
    selectors: a.selectors + sign * b.selectors,
    bytes: a.bytes + sign * b.bytes,
    simple: a.simple + sign * b.simple,
  }
}

function fits(size: Room, room: Room): boolean {
  return size.selectors <= room.selectors && size.bytes <= room.bytes && size.simple <= room.simple
}

/** For each doubt, the shortest member that has it. */
function examplesOf(members: readonly ListMember[]): Map<string, number> {
  const examples = new Map<string, number>()
  members.forEach(({ size, doubts }, index) => {
    for (const doubt of doubts) {
      const example = examples.get(doubt)
      if (example === undefined || size.bytes < members[example]!.size.bytes) examples.set(doubt, index)
    }
  })
  return examples
}

/** The longest piece from `first` that fits with what it must repeat. It has at least one member. */
function fillPiece(
  members: readonly ListMember[],
  examples: ReadonlyMap<string, number>,
  first: number,
  room: Room,
): ListPiece & { size: Room } {
  // The doubts that the piece still lacks, by the example that would supply them.
  const lacking = new Map<number, Set<string>>()
  for (const [doubt, example] of examples)
    lacking.set(example, (lacking.get(example) ?? new Set()).add(doubt))
  let size = [...lacking.keys()].reduce((total, example) => sum(total, members[example]!.size), NO_ROOM)

  let next = first
  for (; next < members.length; next++) {
    const { size: own, doubts } = members[next]!
    const supplied = new Set(doubts.map((doubt) => examples.get(doubt)!))
    const spared = [...supplied].filter((example) => {
      const needs = lacking.get(example)
      return needs && [...needs].every((doubt) => doubts.includes(doubt))
    })
    const grown = spared.reduce((total, example) => sum(total, members[example]!.size, -1), sum(size, own))
    if (next > first && !fits(grown, room)) break
    size = grown
    for (const doubt of doubts) lacking.get(examples.get(doubt)!)?.delete(doubt)
    for (const example of spared) lacking.delete(example)
  }
  return { first, last: next - 1, repeated: [...lacking.keys()], size }
}

/**
 * Divides a selector list into pieces that a browser keeps or drops together. One selector that it does not know
 * voids a whole list, so each piece repeats an example of every doubt that it lacks. That changes no style: the
 * pieces are adjacent and have the same block. Undefined if the examples leave no room.
 */
export function divideIntoPieces(members: readonly ListMember[], room: Room): ListPiece[] | undefined {
  const examples = examplesOf(members)
  const pieces: ListPiece[] = []
  for (let first = 0; first < members.length; first = pieces.at(-1)!.last + 1) {
    const piece = fillPiece(members, examples, first, room)
    if (piece.repeated.length > 0 && !fits(piece.size, room)) return undefined
    pieces.push(piece)
  }
  return pieces
}
