import { createRequire } from 'node:module'
import { MATH_FUNCTIONS } from '@css-splitter/stylesheet/values'
import { definitionSyntax, type DSNode, fork, type Lexer, type SyntaxConfig } from 'css-tree'

// css-tree only matches values against grammars; it reads no sheet.

const LAYER =
  '<bg-image> || <bg-position> [ / <bg-size> ]? || <repeat-style> || <attachment> || <visual-box> || <bg-clip>'

/** Where css-tree's grammars, or the drafts', differ from Chromium. A leading `|` adds to one. */
const CORRECTIONS = {
  types: {
    'bg-layer': LAYER,
    'calc-size-basis': '| auto',
    'final-bg-layer': `${LAYER} || <'background-color'>`,
    color: '| <deprecated-system-color> | contrast-color( <color> )',
  },
  properties: {
    appearance: '| base-select',
    'box-shadow': 'none | <shadow>#',
    'container-type': 'normal | [ size | inline-size ] || scroll-state || anchored',
    filter: 'none | <filter-value-list>',
    'image-orientation': 'from-image | none',
    speak: 'none | normal | spell-out | digits | literal-punctuation | no-punctuation',
    '-webkit-box-align': "<'box-align'>",
    '-webkit-box-decoration-break': "<'box-decoration-break'>",
    '-webkit-box-direction': 'normal | reverse',
    '-webkit-box-flex': '<number>',
    '-webkit-box-ordinal-group': '<integer [1,∞]>',
    '-webkit-box-orient': 'horizontal | vertical | inline-axis | block-axis',
    '-webkit-box-pack': "<'box-pack'>",
    'word-spacing': 'normal | <length-percentage>',
    'text-align':
      'start | end | left | right | center | justify | match-parent | -webkit-left | -webkit-right | -webkit-center | -webkit-match-parent',
  },
}

/** The syntax that Chromium is taken to accept. */
export const ESTABLISHED: Lexer = fork(CORRECTIONS).lexer

let drafts: Lexer | undefined

/** The syntax of today's specifications. Browsers have only some of it, so a match here decides nothing. */
export function draftLexer(): Lexer {
  if (drafts) return drafts
  const { next }: { next: SyntaxConfig } = createRequire(import.meta.url)(
    '@csstools/css-syntax-patches-for-csstree',
  )
  return (drafts = fork(next).fork(CORRECTIONS).lexer)
}

/** Functions that give a number, and so stand wherever one may. */
export const NUMBER_FUNCTIONS = ['sibling-index', 'sibling-count', 'progress']
/** No property's grammar names these: css-tree does not look inside `url()`, nor substitute. */
const UNLISTED_FUNCTIONS = ['cross-origin', 'integrity', 'referrer-policy', 'env', '-webkit-image-set']

function functionsOfProperties(): Set<string> {
  const names = new Set([...MATH_FUNCTIONS.keys(), ...NUMBER_FUNCTIONS, ...UNLISTED_FUNCTIONS])
  const { properties, types } = ESTABLISHED.dump(true) as Record<string, Record<string, DSNode | undefined>>
  // Some types belong only to at-rules, or to nothing yet. A Set also visits what is added during the loop.
  const reached = new Set(Object.values(properties!))
  for (const syntax of reached) {
    if (!syntax) continue
    definitionSyntax.walk(syntax, (node) => {
      if (node.type === 'Function') names.add(node.name.toLowerCase())
      if (node.type === 'Type') reached.add(types![node.name])
    })
  }
  return names
}

let knownFunctions: Set<string> | undefined

/** Whether the established syntax has a function of this name, in lower case, in any property. */
export function isKnownFunction(name: string): boolean {
  return (knownFunctions ??= functionsOfProperties()).has(name)
}
