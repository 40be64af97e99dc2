import type { Finding, Place } from '../../diagnostics/diagnostic.ts'
import { Locator } from '../../diagnostics/locator.ts'
import { closerOf, OPEN_CURLY, SEMICOLON } from './characters.ts'
import { Cursor, END } from './cursor.ts'
import { scan, TooDeep } from './scanner.ts'
import type { Tree } from './tree.ts'

const MAX_NESTING = 100
// The tree of a sheet with more would not fit Node's default heap. 128 MB of real CSS has about 3 million.
const MAX_NODES = 8_000_000
// Up to this length even the densest tree fits a small heap, so it may be built before its nodes are counted.
const SCANNED_AT_ONCE = 4_000_000

/** Allocates nothing, so that it can run before any tree is built. */
function findExcess(text: string): Finding | undefined {
  const cursor = new Cursor(text)
  const closers = new Uint8Array(MAX_NESTING + 1)
  let depth = 0
  let nodes = 0
  for (let code = cursor.next(); code !== END; code = cursor.next()) {
    if ((code === OPEN_CURLY || code === SEMICOLON) && ++nodes > MAX_NODES) {
      const message =
        'The stylesheet passes 8 million rules and declarations here. Divide it into smaller sources.'
      return { code: 'input-too-large', message, offset: cursor.at - 1 }
    }
    if (code === closers[depth]) depth--
    else if (closerOf(code)) {
      if (depth === MAX_NESTING) {
        const message = `Brackets are nested over ${MAX_NESTING} deep here. Close the ones left open, or flatten the nesting.`
        return { code: 'nesting-too-deep', message, offset: cursor.at - 1 }
      }
      closers[++depth] = closerOf(code)
    }
  }
  return undefined
}

/** Refuses what would kill the process: lightningcss overflows its stack on deep nesting. */
export function guard(text: string, start?: Partial<Place>): void {
  const excess = findExcess(text)
  if (excess) throw new Locator(text, start).error(excess)
}

/** `guard`, then `scan`; in one pass where the text is small enough. */
export function guardAndScan(text: string, locator: Locator): Tree {
  try {
    if (text.length <= SCANNED_AT_ONCE) return scan(text, 'sheet', MAX_NESTING)
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error
  }
  const excess = findExcess(text)
  if (excess) throw locator.error(excess)
  return scan(text)
}
