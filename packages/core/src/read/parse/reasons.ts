import type { Warning } from 'lightningcss'
import { excerpt } from '../../diagnostics/wording.ts'
import { triviaEnd } from '../scan/characters.ts'
import { tokenize } from '../scan/tokens.ts'

const REASONS: Record<string, string> = {
  ClassNeedsIdent: 'a "." needs a class name after it',
  DanglingCombinator: 'a combinator needs a selector after it',
  EmptyBracketInCondition: 'its brackets are empty',
  EndOfInput: 'something is missing at its end',
  UnexpectedImportRule: 'it follows other rules',
  UnexpectedNamespaceRule: 'it follows other rules',
  UnexpectedSelectorAfterPseudoElement: 'a pseudo-element must come last',
}

export function kindOf(warning: Warning): string {
  return warning.value?.type ?? warning.type
}

/** Why lightningcss rejected a prelude, in our words: its own show its data structures, and advise its users. */
export function reasonFor(warning: Warning, prelude: string, offset: number): string {
  const [token] = tokenize(prelude, triviaEnd(prelude, offset))
  return REASONS[kindOf(warning)] ?? (token ? `unexpected "${excerpt(token.text)}"` : REASONS.EndOfInput!)
}
