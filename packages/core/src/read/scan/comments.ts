import { type Token, tokenize } from './tokens.ts'
import { contentEnd, isRule, type Node, openingCharset, type Tree } from './tree.ts'

const MAP_COMMENT = /^\/\*\s*[#@]\s*sourceMappingURL=(\S*?)\s*\*\/$/

/** The comments in a stretch that starts where a token does. */
export function commentsIn(text: string, start: number, end: number): Token[] {
  return start < end ? [...tokenize(text, start, end)].filter(({ type }) => type === 'comment') : []
}

/** A text's comments. A comment mark in a string, in a `url()` or after a backslash is only text. */
export function commentsOf(text: string): Token[] {
  const lastMark = text.lastIndexOf('/*')
  const comments: Token[] = []
  for (const token of tokenize(text)) {
    if (token.start > lastMark) break
    if (token.type === 'comment') comments.push(token)
  }
  return comments
}

export function withoutComments(text: string): string {
  const comments = commentsOf(text)
  const between = comments.map(({ start }, index) => text.slice(comments[index - 1]?.end ?? 0, start))
  return between.join('') + text.slice(comments.at(-1)?.end ?? 0)
}

/** The comment before the first rule, where a CMS looks for a theme's name and tools for a licence. */
export function openingComment(tree: Tree): Token | undefined {
  const charset = openingCharset(tree)
  return commentsIn(tree.text, charset?.end ?? 0, tree.nodes[charset ? 1 : 0]?.start ?? tree.text.length)[0]
}

/** The `sourceMappingURL` comments between a sheet's nodes, at any depth, each with its URL. */
export function mapComments({ text, nodes }: Tree): (Token & { url: string })[] {
  const found: (Token & { url: string })[] = []
  let next = text.indexOf('sourceMappingURL=')
  const reaches = (start: number, end: number): boolean => {
    if (next >= 0 && next < start) next = text.indexOf('sourceMappingURL=', start)
    return next >= 0 && next < end
  }
  const searchGap = (start: number, end: number): void => {
    for (const comment of reaches(start, end) ? commentsIn(text, start, end) : []) {
      const url = MAP_COMMENT.exec(comment.text)?.[1]
      if (url !== undefined) found.push({ ...comment, url })
    }
  }
  const search = (siblings: readonly Node[], start: number, end: number): void => {
    if (!reaches(start, end)) return
    let gapStart = start
    for (const node of siblings) {
      searchGap(gapStart, node.start)
      if (isRule(node) && node.open >= 0) search(node.children, node.open + 1, contentEnd(node))
      gapStart = node.end
    }
    searchGap(gapStart, end)
  }
  search(nodes, 0, text.length)
  return found
}
