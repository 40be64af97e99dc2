import { type AtRuleNode, contentEnd, unescapeCss } from '@css-splitter/core/syntax'
import { wideKeywordOf } from '@css-splitter/stylesheet/values'
import { tidy } from '../properties/components.ts'
import { isDropped, validityBySyntax } from '../properties/validity.ts'

/** What `@property` says of a custom property. */
export interface Registration {
  syntax: string
  inherited: boolean
  initial: string | undefined
}

const DEPENDS_ON_ELEMENT = /\d(r?(em|ex|ch|cap|ic|lh)|cq\w+)\b|\bvar\(/i

/** Nothing for an invalid rule: https://drafts.css-houdini.org/css-properties-values-api/#at-property-rule */
export function readRegistration(
  text: string,
  node: AtRuleNode,
  onUnknown: (what: string) => void,
): Registration | undefined {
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
  const registration = { syntax, inherited: inherits === 'true', initial }
  if (syntax === '*') return registration
  if (initial === undefined || wideKeywordOf(initial) || DEPENDS_ON_ELEMENT.test(initial)) return undefined
  const validity = validityBySyntax(syntax, initial)
  if (validity === 'unknown') onUnknown(`${initial} as ${syntax}`)
  return isDropped(validity) ? undefined : registration
}
