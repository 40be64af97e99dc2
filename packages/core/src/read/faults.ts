import type { Finding } from '../diagnostics/diagnostic.ts'
import { excerpt } from '../diagnostics/wording.ts'
import { MARK } from './decode.ts'
import type { ParseProblem } from './parse/visitor.ts'
import {
  COLON,
  isNameCharacter,
  nameEnd,
  OPEN_PAREN,
  startsCustomName,
  startsIdentifier,
  triviaEnd,
} from './scan/characters.ts'
import {
  contentEnd,
  type DeclarationNode,
  isImportant,
  type Node,
  preludeEnd,
  type RuleNode,
  type Tree,
} from './scan/tree.ts'

/** Characters that old IE skips before a property name, and that authors use to reach it alone. */
const HACK_PREFIXES = '*#+$!&%=/>|~^?<.,`'

/** Faults in the text between delimiters, and a text that ends too early. */
export function textFaults({ text, badText, unclosedAt }: Tree): Finding[] {
  const findings = badText.map((offset): Finding => {
    if (text.charCodeAt(offset) === OPEN_PAREN) {
      const message =
        'This url() holds a space, a quote or a parenthesis, so browsers drop it. Put the URL in quotes.'
      return { code: 'bad-url', message, offset }
    }
    const message =
      'This string is not closed on its line, so browsers drop the declaration or rule that it is in. Add the closing quote.'
    return { code: 'bad-string', message, offset }
  })
  if (unclosedAt >= 0) {
    const opener = text[unclosedAt]!
    const what =
      { '/': 'comment', '"': 'string', "'": 'string', '\\': 'escape', '{': 'block' }[opener] ?? 'bracket'
    const message = `This ${what} is never closed, so browsers close it at the end of the file. Close it where it should end.`
    findings.push({ code: 'unclosed', message, offset: unclosedAt })
  }
  return findings
}

/** The hack character before a declaration's name, if it has one. */
export function hackPrefix(text: string, node: DeclarationNode): string | undefined {
  const isHack = !isNameCharacter(text.charCodeAt(node.start)) && HACK_PREFIXES.includes(text[node.start]!)
  return isHack ? text[node.start] : undefined
}

/** Whether a value ends with a word after `!` that only IE 7 and older accept, as in `red !ie`. */
export function hasBangHack(text: string, node: DeclarationNode): boolean {
  return node.bang >= 0 && !isImportant(text, node) && !startsCustomName(text, node.start)
}

/**
 * A name, a colon and the start of a value, in their everyday form. Most runs split once in a new process, so a shortcut
 * must pay on its first call. This one does; one for preludes does not.
 */
const PLAIN_START = /-?[a-z][a-z-]*: ?[\w#."'-]/y

function dropped(offset: number, cause: string, remedy: string): Finding {
  return {
    code: 'invalid-declaration',
    message: `${cause}, so browsers drop the declaration. ${remedy}`,
    offset,
  }
}

/** The descriptors that take what a custom property takes, which may be nothing. */
const LIKE_CUSTOM_PROPERTY = /^(initial-value|result)$/i

export function declarationFault(
  text: string,
  node: DeclarationNode,
  parent?: RuleNode,
): Finding | undefined {
  PLAIN_START.lastIndex = node.start
  if (node.stray < 0 && PLAIN_START.test(text)) return undefined
  const name = node.start + (hackPrefix(text, node) ? 1 : 0)
  if (!startsIdentifier(text, name) || triviaEnd(text, nameEnd(text, name)) !== node.colon) {
    const shown = excerpt(text.slice(node.start, node.colon))
    return dropped(
      node.start,
      `"${shown}" is not a property name`,
      'Correct the name, or add a missing ";" or ":".',
    )
  }
  const isDescriptor =
    parent?.type === 'at-rule' && LIKE_CUSTOM_PROPERTY.test(text.slice(name, nameEnd(text, name)))
  const isCustom = isDescriptor || startsCustomName(text, name)
  const value = triviaEnd(text, node.colon + 1)
  if (!isCustom && (value >= contentEnd(node) || value === node.bang)) {
    return dropped(node.colon, 'The value is missing', 'Add a value, or remove the declaration.')
  }
  if (!isCustom && text[value] === '$') return dropped(value, 'A value cannot start with "$"', 'Correct it.')
  if (node.stray < 0) return undefined
  if (text.charCodeAt(node.stray) !== COLON) {
    return dropped(
      node.stray,
      `This "${text[node.stray]}" closes nothing`,
      'Remove it, or add its opening bracket.',
    )
  }
  const isFilter = text.slice(node.stray - 6, node.stray).toLowerCase() === 'progid'
  if (isCustom || isFilter) return undefined
  return dropped(node.stray, 'The value holds a ":"', 'Add the ";" that may be missing before this property.')
}

export function unparsedFault(text: string, node: Node): Finding {
  const message = `"${excerpt(text.slice(node.start, node.end))}" is neither a rule nor a declaration, so browsers drop it. Complete it or remove it.`
  return { code: 'unparsed', message, offset: node.start }
}

/** Whether a prelude that a standards parser rejects is a known way to reach old IE alone. */
export function isPreludeHack(text: string, node: RuleNode): boolean {
  const prelude = text.slice(node.start, preludeEnd(node))
  if (node.type === 'at-rule') return node.name === 'media' && /\\[09]/.test(prelude)
  return /,\s*$|^>\s*body\b|(^|,)\s*html\*|(^|,)\s*\*html\b/i.test(prelude)
}

export function preludeFault(text: string, node: RuleNode, { reason, offset }: ParseProblem): Finding {
  const code = node.type === 'style' ? 'invalid-selector' : 'invalid-at-rule'
  const subject = node.type === 'style' ? 'selector' : `@${excerpt(node.name)} rule`
  if (text.startsWith(MARK, node.start)) {
    const message = `After a byte-order mark, this ${subject} is not valid, so browsers drop the rule. Remove the mark.`
    return { code, message, offset: node.start }
  }
  const message = `This ${subject} is not valid (${reason}), so browsers may drop the rule. Correct it, or look for a stray "}" or ";" before it.`
  return { code, message, offset: node.start + offset }
}
