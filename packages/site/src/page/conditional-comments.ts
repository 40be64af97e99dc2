import { readMarkup } from './markup.ts'

export const IE_VERSIONS = [6, 7, 8, 9]

/** One of those versions, or all current browsers. */
export type Browser = number | 'modern'

const OPENER = /<!(?:--)?\[if\s*([^\]]*)\]>/iy
const MARK = /<!(?:--)?\[if[^\]]*\]>|<!\[endif\](?:--)?>/gi
const TERM = /(?:(lte?|gte?)\s+)?([a-z]+)(?:\s*(\d+(?:\.\d+)?))?/gi
const MOST_NESTED = 16

function termHolds(version: number, comparison = '', feature: string, operand?: string): boolean {
  if (feature !== 'ie') return feature === 'true'
  if (operand === undefined) return true
  if (version === Number(operand)) return comparison !== 'lt' && comparison !== 'gt'
  return comparison.startsWith(version < Number(operand) ? 'lt' : 'gt')
}

/** Evaluates an expression such as `(gt IE 6)&!(IE 8)`. One that makes no sense is false. */
function holds(expression: string, version: number): boolean {
  let rest = expression
    .toLowerCase()
    .replace(
      TERM,
      (_, comparison, feature, operand) => `${+termHolds(version, comparison, feature, operand)}`,
    )
    .replace(/\s/g, '')
  for (let before; before !== rest;) {
    before = rest
    rest = rest.replace(/\((\d)\)/g, '$1').replace(/!(\d)/g, (_, a) => `${1 - a}`)
    if (rest === before) rest = rest.replace(/(\d)&(\d)/g, (_, a, b) => `${a & b}`)
    if (rest === before) rest = rest.replace(/(?<!&)(\d)\|(\d)(?!&)/g, (_, a, b) => `${a | b}`)
  }
  return rest === '1'
}

function closerAfter(text: string, from: number): { start: number; end: number } | undefined {
  let depth = 1
  MARK.lastIndex = from
  for (let mark = MARK.exec(text); mark; mark = MARK.exec(text)) {
    depth += /^<!\[endif/i.test(mark[0]) ? -1 : 1
    if (depth === 0) return { start: mark.index, end: MARK.lastIndex }
  }
  return undefined
}

function resolveOutermost(text: string, version: number): string {
  let result = ''
  const blank = (start: number, end: number): void => {
    result += text.slice(result.length, start) + text.slice(start, end).replace(/[^\n\r\f]/g, ' ')
  }
  for (const comment of readMarkup(text).comments) {
    OPENER.lastIndex = comment.start
    const opener = comment.start >= result.length && OPENER.exec(text)
    const closer = opener && closerAfter(text, comment.start + opener[0].length)
    if (!opener || !closer) continue
    if (!holds(opener[1]!, version)) blank(comment.start, closer.end)
    // Content that other browsers see too needs no uncovering.
    else if (closer.end <= comment.end) {
      blank(comment.start, comment.start + opener[0].length)
      blank(closer.start, closer.end)
    }
  }
  return result + text.slice(result.length)
}

export function hasConditionalComments(html: string): boolean {
  return /<!(?:--)?\[if/i.test(html)
}

/** The markup that a version of IE reads. What it skips becomes spaces, so every position stays. */
export function markupForIe(html: string, version: number): string {
  let text = html
  for (let depth = 0; depth < MOST_NESTED && hasConditionalComments(text); depth++) {
    const resolved = resolveOutermost(text, version)
    if (resolved === text) break
    text = resolved
  }
  return text
}
