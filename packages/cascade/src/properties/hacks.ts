import { tokenize, unescapeCss } from '@css-splitter/core/syntax'

// What is written for other browsers. Chromium is known to drop it, so that needs no warning.

/** The characters of IE's `\9` and `\0`, once unescaped. */
const ESCAPE_HACK = /[\t\uFFFD]/
const OTHER_VENDOR = /^-(?!-|webkit-)[a-z]+-/i
const OLD_KEYWORD = /^(-webkit-sticky|hand|(min-)?intrinsic|run-in)$/i
const IE_PROPERTY =
  /^(accelerator|behavior|ime-mode|interpolation-mode|layout-(flow|grid.*)|scrollbar-.+-color|text-kashida-space|mso-.+)$/
const IE_FILTER = /=|^(progid ?:|alpha\((?! ?from)|(flip[hv]|gray|invert|light|xray)(\( ?\))?$)/i

/** Whether a keyword, a unit or a function's name, without escapes, is one that only other browsers have. */
export function isForeignName(name: string): boolean {
  return OTHER_VENDOR.test(name) || OLD_KEYWORD.test(name) || ESCAPE_HACK.test(name)
}

/** Whether an unknown property has a vendor's prefix or a hack's, or is IE's. */
export function isForeignProperty(property: string): boolean {
  return !/^[a-z][a-z\d-]*$/.test(property) || IE_PROPERTY.test(property)
}

/** Whether a value has an IE hack or another vendor's function, which voids it whatever else it holds. */
export function isHack(property: string, value: string): boolean {
  if (property === 'filter' && IE_FILTER.test(value.replace(/url\([^)]*\)/gi, ''))) return true
  return [...tokenize(value)].some(({ type, text }) => {
    if (type === 'string' || type === 'url' || type === 'space') return false
    const plain = unescapeCss(text)
    const isForeignCall = type === 'function' && (OTHER_VENDOR.test(plain) || /^expression\($/i.test(plain))
    return isForeignCall || ESCAPE_HACK.test(plain)
  })
}

/** Whether a value names something with any vendor's prefix, or that only old browsers had. */
export function hasVendorName(value: string): boolean {
  return [...tokenize(value)].some(({ text }) => /^-[a-z]+-/i.test(text) || OLD_KEYWORD.test(text))
}
