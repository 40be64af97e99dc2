import { groupBy } from '@css-splitter/core/collections'
import type { Site } from './site.ts'

// Other plugins inline, join and rename parts, and may minify them on the way. These find a part by its text.

/** A minifier rewrites some values, but leaves the names of classes, ids and properties. */
const LEAST_SHARE_OF_WORDS = 0.7
/** How many characters on each side tell the seam between two parts. */
const SEAM_LENGTH = 40

function wordsOf(css: string): Set<string> {
  return new Set(css.replace(/\/\*[^]*?\*\//g, '').match(/[\w-]+/g))
}

/** The parts, of those given, whose very text is in `css`, in the order in which they stand there. */
export function exactCopies(site: Site, css: string, parts: string[]): string[] {
  const byText = new Map(parts.map((part) => [site.css(part).trim(), part]))
  const copies: { part: string; start: number }[] = []
  for (const [text, part] of byText) {
    if (text === '') continue
    for (let start = css.indexOf(text); start >= 0; start = css.indexOf(text, start + text.length)) {
      copies.push({ part, start })
    }
  }
  return copies.sort((one, other) => one.start - other.start).map(({ part }) => part)
}

/** The parts of a sheet that `css` seems to hold: it has most of the words that tell each from the others. */
export function likelyCopies(site: Site, css: string, entry: string): string[] {
  const found = wordsOf(css)
  const parts = site.partsOf(entry).map((name) => ({ name, words: [...wordsOf(site.css(name))] }))
  const allWords = parts.flatMap(({ words }) => words)
  const usesByWord = groupBy(allWords, (word) => word)

  const isHeld = ({ words }: { words: string[] }): boolean => {
    const own = words.filter((word) => usesByWord.get(word)!.length === 1)
    const telling = own.length > 0 ? own : words
    const share = telling.filter((word) => found.has(word)).length / telling.length
    return share >= LEAST_SHARE_OF_WORDS
  }
  return parts.filter(isHeld).map(({ name }) => name)
}

/** The sheets whose first two parts a script has in one string, whatever became of white space and escapes. */
export function joinedSheets(site: Site, code: string, entries: string[]): string[] {
  const squeeze = (text: string): string => text.replace(/\\[nrt]|[\s\\;\uFEFF]/g, '')
  const script = entries.length > 0 ? squeeze(code) : ''
  return entries.filter((entry) => {
    const [first, second] = site.partsOf(entry).map((part) => squeeze(site.css(part)))
    return second !== undefined && script.includes(first!.slice(-SEAM_LENGTH) + second.slice(0, SEAM_LENGTH))
  })
}
