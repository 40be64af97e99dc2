import type { Address } from '@css-splitter/core/syntax'

const hexEscape = (character: string): string => `\\${character.charCodeAt(0).toString(16)} `

/** Keeps a text from ending a `<style>` element that the sheet is put in. */
export function withoutEndTag(text: string): string {
  return text.replace(/<\/(?=style)/gi, '<\\/')
}

/** https://drafts.csswg.org/cssom-1/#serialize-a-string */
export function quoted(value: string, quote = '"'): string {
  const escaped = value.replace(quote === '"' ? /["\\]/g : /['\\]/g, '\\$&').replace(/\p{Cc}/gu, hexEscape)
  return quote + withoutEndTag(escaped) + quote
}

/** https://drafts.csswg.org/cssom-1/#serialize-an-identifier */
export function identifier(name: string): string {
  if (name === '-') return '\\-'
  return name
    .replace(/[^\w\-\u0080-\uffff\p{Cc}\u{10000}-\u{10ffff}]/gu, '\\$&')
    .replace(/\p{Cc}|\uFEFF|(?<=^-?)\d/gu, hexEscape)
}

/** A text with another URL in its address. That keeps its quotes, or gains some if it needs them. */
export function withUrl(text: string, { urlStart, urlEnd }: Address, url: string): string {
  const quote = /["']/.exec(text[urlStart]!)?.[0]
  const written = quote || /[\s"'()\\<\p{Cc}]/u.test(url) ? quoted(url, quote) : url
  return text.slice(0, urlStart) + written + text.slice(urlEnd)
}

/** Comments know no escapes, so a space is put into whatever would end one or hide rules from IE for Mac. */
export function comment(text: string): string {
  return `/*${withoutEndTag(text).replaceAll('*/', '* /').replace(/\\$/, '\\ ')}*/`
}
