import type { Locator } from '../diagnostics/locator.ts'
import { closerOf, OPEN_CURLY, SEMICOLON } from './characters.ts'
import { Cursor, END } from './cursor.ts'
import { scan, TooDeep } from './scanner.ts'
import type { Tree } from './tree.ts'

const MAX_NESTING = 100
// The tree of a sheet with more would not fit Node's default heap. 128 MB of real CSS has about 3 million.
const MAX_NODES = 8_000_000
// Up to this length even the densest tree fits a small heap, so it may be built before the verdict is in.
const SCANNED_AT_ONCE = 4_000_000

/**
 * Refuses what would kill the process: lightningcss overflows its stack on deep nesting.
 * It allocates nothing, so it runs before any tree is built.
 */
export function guard(text: string, locator: Locator): void {
  const cursor = new Cursor(text)
  const closers = new Uint8Array(MAX_NESTING + 1)
  let depth = 0
  let nodes = 0
  for (let code = cursor.next(); code !== END; code = cursor.next()) {
    if ((code === OPEN_CURLY || code === SEMICOLON) && ++nodes > MAX_NODES) {
      const message =
        'The sheet passes 8 million rules and declarations here. Divide it into smaller sources.'
      throw locator.error({ code: 'input-too-large', message, offset: cursor.at - 1 })
    }
    if (code === closers[depth]) depth--
    else if (closerOf(code)) {
      if (depth === MAX_NESTING) {
        const message = `Brackets are nested over ${MAX_NESTING} deep here. Close the ones left open, or flatten the nesting.`
        throw locator.error({ code: 'nesting-too-deep', message, offset: cursor.at - 1 })
      }
      closers[++depth] = closerOf(code)
    }
  }
}

/** `guard`, then `scan`; in one pass where the text is small enough. */
export function guardAndScan(text: string, locator: Locator): Tree {
  try {
    if (text.length <= SCANNED_AT_ONCE) return scan(text, 'sheet', MAX_NESTING)
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error
  }
  guard(text, locator)
  return scan(text)
}
