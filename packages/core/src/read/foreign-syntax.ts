import type { Finding } from '../diagnostics/diagnostic.ts'
import { tokenize } from './scan/tokens.ts'
import { type AtRuleNode, isRule, type Node, preludeEnd } from './scan/tree.ts'

const COMPILE = 'Compile the file to CSS first.'

/** What people leave in a sheet that is not CSS. Each is matched where a delimiter starts. */
const FOREIGN_SYNTAX: [start: RegExp, name: string, remedy: string][] = [
  [
    /\/\//y,
    '"//" starts a comment in Sass and Less, but not in CSS',
    'Write /* … */, or compile the file to CSS first.',
  ],
  [/\$[a-z_-]/iy, '"$" starts a Sass variable, which CSS does not have', COMPILE],
  [/#\{/y, '"#{" starts a Sass interpolation, which CSS does not have', COMPILE],
  [/@\{/y, '"@{" starts a Less interpolation, which CSS does not have', COMPILE],
  [/<{7} /y, 'This is the mark of a merge conflict', 'Resolve the conflict.'],
  [
    /<\/?[a-z!]/iy,
    'This is an HTML tag, not CSS',
    'Remove it, or pass only what is inside the <style> element.',
  ],
]

function findForeignSyntax(
  text: string,
  node: Node,
): { name: string; remedy: string; offset: number } | undefined {
  const end = isRule(node) ? preludeEnd(node) : node.end
  for (const token of tokenize(text, node.start, end)) {
    if (token.type !== 'delimiter' || token.text === '<!--') continue
    for (const [start, name, remedy] of FOREIGN_SYNTAX) {
      start.lastIndex = token.start
      if (start.test(text)) return { name, remedy, offset: token.start }
    }
  }
  return undefined
}

/** In a condition, `<` compares, as in `(1px<width)`. */
export function hasForeignSyntax(text: string, node: Node): boolean {
  const found = findForeignSyntax(text, node)
  return found !== undefined && text[found.offset] !== '<'
}

/** The same finding, with the real cause if the node holds the syntax of another language. */
export function withForeignCause(text: string, node: Node, finding: Finding): Finding {
  const found = findForeignSyntax(text, node)
  if (!found || (node.type === 'at-rule' && !hasForeignSyntax(text, node))) return finding
  const lost = isRule(node) ? 'the rule that it runs into' : 'it, up to the next ";"'
  return {
    ...finding,
    message: `${found.name}, so browsers drop ${lost}. ${found.remedy}`,
    offset: found.offset,
  }
}

const SASS_AT_RULES = new Set(['use', 'forward', 'include', 'extend'])

/** Unknown at-rules get no warning, as they may be new. These are known not to be CSS. */
export function foreignAtRuleFault(text: string, node: AtRuleNode): Finding | undefined {
  const isLessVariable = node.open < 0 && text[node.nameEnd] === ':'
  if (!isLessVariable && !SASS_AT_RULES.has(node.name)) return undefined
  const subject = isLessVariable ? 'This is a Less variable' : `@${node.name} is a rule of Sass`
  const message = `${subject}, which CSS does not have, so browsers drop it. ${COMPILE}`
  return { code: 'invalid-at-rule', message, offset: node.start }
}
