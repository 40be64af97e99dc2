// For legacy, IIFE and UMD chunks, Vite emits no stylesheet. It puts the CSS in the script, which fills one <style>.
// The plugin finds that value in the parsed chunk, and writes one element for each part:
//
//   __vite_style__.textContent = "A B"   →   __vite_style__.textContent = "A", …append, create…, .textContent = "B"
//
// Holds for: Vite 5.4 to 8.4.
// Source: https://github.com/vitejs/vite/blob/main/packages/vite/src/node/plugins/css.ts (renderChunk)
// Test: vite-legacy.test.ts, legacy.spec.ts

import { digest } from '../digest.ts'

export const STYLE_ELEMENT = '__vite_style__'
const NEXT_ELEMENT = `,document.head.appendChild(${STYLE_ELEMENT}),${STYLE_ELEMENT}=document.createElement("style"),${STYLE_ELEMENT}.textContent=`

/** The fields of an ESTree node that are read here. */
interface Syntax {
  type: string
  start: number
  end: number
  name?: string
  operator?: string
  value?: unknown
  left?: Syntax
  right?: Syntax
  object?: Syntax
  property?: Syntax
  quasis?: { value: { cooked: string } }[]
  expressions?: Syntax[]
}

/** The value given to the element's `textContent`. Breadth first, as it is near the top of the chunk. */
function findValue(program: object): Syntax | undefined {
  const queue: Partial<Syntax>[] = [program]
  for (const node of queue) {
    const { type, left } = node
    if (
      type === 'AssignmentExpression' &&
      left?.object?.name === STYLE_ELEMENT &&
      left.property?.name === 'textContent'
    ) {
      return node.right
    }
    for (const child of Object.values(node))
      if (typeof child === 'object' && child !== null) queue.push(child)
  }
  return undefined
}

/** A value's text, and the expressions between, which give `url()`s at run time under a relative base. */
function piecesOf(value: Syntax): (string | Syntax)[] {
  const reversed: (string | Syntax)[] = []
  let node: Syntax | undefined = value
  while (node) {
    const isSum: boolean = node.type === 'BinaryExpression' && node.operator === '+'
    const piece = isSum ? node.right! : node
    if (piece.quasis) {
      const { quasis, expressions = [] } = piece
      reversed.push(
        ...quasis.flatMap(({ value }, index) => [value.cooked, expressions[index] ?? '']).reverse(),
      )
    } else reversed.push(typeof piece.value === 'string' ? piece.value : piece)
    node = isSum ? node.left : undefined
  }
  return reversed.reverse()
}

/** ES5 has no line separators in strings, and the script may be put in a page. */
function toLiteral(text: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  return JSON.stringify(text).replace(/[<\u2028\u2029]/g, escape)
}

export interface InlinedCss {
  /** With a mark in place of each expression. */
  css: string
  /** Where its value stands in the chunk. */
  start: number
  end: number
  /** The code that takes the value's place, and fills one <style> for each of these slices of `css`. */
  codeFor(parts: string[]): string
}

export function mayHaveInlinedCss(code: string): boolean {
  return code.includes(`${STYLE_ELEMENT}.textContent`)
}

export function findInlinedCss(code: string, program: object): InlinedCss | undefined {
  const value = findValue(program)
  if (!value) return undefined
  const { start, end } = value
  const pieces = piecesOf(value)
  const mark = `_${digest(code.slice(start, end)).slice(0, 12)}_`
  const css = pieces.map((piece, index) => (typeof piece === 'string' ? piece : mark + index + mark)).join('')
  const toExpression = (part: string): string =>
    part
      .split(mark)
      .map((text, index) => {
        const piece = index % 2 ? pieces[Number(text)] : text
        return typeof piece === 'string' ? toLiteral(piece) : `(${code.slice(piece!.start, piece!.end)})`
      })
      .join('+')
  return { css, start, end, codeFor: (parts) => parts.map(toExpression).join(NEXT_ELEMENT) }
}
