import { type AtRuleNode, contentEnd, unescapeCss } from '@css-splitter/core/syntax'
import { wideKeywordOf } from '@css-splitter/stylesheet/values'
import { tidy } from '../properties/components.ts'
import { fitsSyntax } from '../properties/grammar.ts'

/** What `@property` says of a custom property. */
export interface Registration {
  syntax: string
  inherited: boolean
  initial: string | undefined
}

const DEPENDS_ON_ELEMENT = /\d(r?(em|ex|ch|cap|ic|lh)|cq\w+)\b|\bvar\(/i

/** Nothing for an invalid rule: https://drafts.css-houdini.org/css-properties-values-api/#at-property-rule */
export function readRegistration(text: string, node: AtRuleNode): Registration | undefined {
  const descriptors = new Map<string, string>()
  for (const child of node.children) {
    if (child.type !== 'declaration') continue
    descriptors.set(
      tidy(text.slice(child.start, child.colon)).toLowerCase(),
      tidy(text.slice(child.colon + 1, contentEnd(child))),
    )
  }
  const quoted = /^(["'])(.*)\1$/.exec(descriptors.get('syntax') ?? '')?.[2]
  const inherits = descriptors.get('inherits')?.toLowerCase()
  const initial = descriptors.get('initial-value')
  if (!quoted || (inherits !== 'true' && inherits !== 'false')) return undefined
  const syntax = unescapeCss(quoted).trim()
  const isSound =
    syntax === '*' ||
    (initial !== undefined &&
      !wideKeywordOf(initial) &&
      !DEPENDS_ON_ELEMENT.test(initial) &&
      fitsSyntax(syntax, initial))
  return isSound ? { syntax, inherited: inherits === 'true', initial } : undefined
}
