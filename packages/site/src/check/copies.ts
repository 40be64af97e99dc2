// Other tools inline, join and rename parts, and may minify them on the way. These find a part by its text.

import { groupBy, memoize } from '@css-splitter/core/collections'
import { stripBom, withoutComments } from '@css-splitter/core/splitting'
import { declarationsOf, rulesTextOf } from '../css.ts'
import type { Site } from './site.ts'
import type { Split, SplitFile } from '../split-site.ts'

/** A minifier rewrites some values, but leaves the names of classes, ids and properties. */
const LEAST_SHARE_OF_WORDS = 0.7
/** How many characters on each side tell the seam between two parts. */
const SEAM_LENGTH = 40
/** A shorter part may lie wholly within other CSS by chance, or within critical CSS by design. */
export const TELLING_LENGTH = 2000

function wordsOf(css: string): Set<string> {
  return new Set(withoutComments(css).match(/[\w-]+/g))
}

/** For each part, the words that tell it from the others. */
const tellingWordsOf = memoize(({ parts }: Split): string[][] => {
  const wordsByPart = parts.map(({ code = '' }) => [...wordsOf(code)])
  const uses = groupBy(wordsByPart.flat(), (word) => word)
  return wordsByPart.map((words) => {
    const own = words.filter((word) => uses.get(word)!.length === 1)
    return own.length > 0 ? own : words
  })
})

const rulesIn = memoize(({ code = '' }: SplitFile): string => rulesTextOf(stripBom(code)))
const keysOf = (css: string): Set<string> => new Set(declarationsOf(css).map(({ key }) => key))
const keysIn = memoize(({ parts }: Split) => keysOf(parts.map(({ code = '' }) => code).join('')))

/** The parts, of those given, whose very rules are in `css`, in the order in which they stand there. */
export function exactCopies(css: string, parts: SplitFile[]): SplitFile[] {
  const copies: { part: SplitFile; start: number }[] = []
  for (const [text, part] of new Map(parts.map((each) => [rulesIn(each), each]))) {
    if (text === '') continue
    for (let start = css.indexOf(text); start >= 0; start = css.indexOf(text, start + text.length)) {
      copies.push({ part, start })
    }
  }
  return copies.sort((one, other) => one.start - other.start).map(({ part }) => part)
}

/** The parts that `css` seems to hold: it has most of the words that tell each from the others. */
export function likelyCopies(css: string, split: Split): SplitFile[] {
  const found = wordsOf(css)
  const isHeld = (words: string[]): boolean =>
    words.filter((word) => found.has(word)).length / words.length >= LEAST_SHARE_OF_WORDS
  return split.parts.filter((_, index) => isHeld(tellingWordsOf(split)[index]!))
}

/** Whether `css` has a part's very rules, and not by chance. */
export function quotes(css: string, part: SplitFile): boolean {
  const text = rulesIn(part)
  return text !== '' && css.includes(text) && (text.length >= TELLING_LENGTH || rulesTextOf(css) === text)
}

/** Whether `css` has every declaration of a stylesheet, even if minified or with other URLs. */
export function holdsAll(css: string, split: Split): boolean {
  // Most styles are far too short, and need not be parsed. No minifier saves nine tenths.
  const length = split.parts.reduce((sum, { code = '' }) => sum + code.length, 0)
  if (css.length < length / 10 || keysIn(split).size === 0) return false
  const held = keysOf(css)
  return [...keysIn(split)].every((key) => held.has(key))
}

/** The stylesheets whose first two parts a script has in one string, whatever became of white space and escapes. */
export function joinedInScript(site: Site, code: string, splits: Split[]): Split[] {
  const squeeze = (text: string): string => text.replace(/\\[nrt]|[\s\\;]/g, '')
  const script = splits.length > 0 ? squeeze(code) : ''
  return splits.filter(({ parts }) => {
    const [first = '', second] = parts.slice(0, 2).map(({ fileName }) => squeeze(site.css(fileName)))
    return second && script.includes(first.slice(-SEAM_LENGTH) + second.slice(0, SEAM_LENGTH))
  })
}
