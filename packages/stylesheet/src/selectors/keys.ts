import { divideList, tokenize } from '@css-splitter/core/syntax'

/** A selector's text with its comments dropped and its white space made uniform, for comparing. */
export function selectorKey(text: string): string {
  let key = ''
  let isSpaced = false
  let takesSpace = false
  for (const token of tokenize(text)) {
    if (token.type === 'space') isSpaced = true
    if (token.type === 'space' || token.type === 'comment') continue
    const isTight = /^[>+~,=)\]]$/.test(token.text)
    key += (isSpaced && takesSpace && !isTight ? ' ' : '') + token.text
    takesSpace = !/^[>+~,=[(]$/.test(token.text) && token.type !== 'function'
    isSpaced = false
  }
  return key
}

/** The key of each selector in a comma list. */
export function keysOfList(list: string): string[] {
  return divideList(list).map(selectorKey)
}

/** One key for a whole list, whatever its order and however often it repeats a selector. */
export function listKey(keys: string[]): string {
  return JSON.stringify([...new Set(keys)].sort())
}
