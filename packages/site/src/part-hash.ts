// A part's name has a hash of its own text, which no bundler's name has. So a built site shows which files are parts.

import { createHash } from 'node:crypto'
import { baseNameOf, HASH_LENGTH, mapLink } from '@css-splitter/core/splitting'

/** A shorter hash could stand in a name by chance. */
const TELLING_LENGTH = 5
const ALPHABET = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'

/** A digest in the bundler's characters. Each setting gives another hash, as people change it to clear a cache. */
export function hashIn(characters: string, hex: string, length: number): string {
  if (characters === 'hex') return (hex.slice(32) + hex).slice(0, length)
  // Hexadecimal digits are among the base-64 ones, but too few for a short hash.
  if (characters === 'base64' && length >= HASH_LENGTH) return hex.slice(0, length)
  const base = characters === 'base36' ? 36 : ALPHABET.length
  return [...Buffer.from(hex, 'hex').subarray(0, length)].map((byte) => ALPHABET[byte % base]).join('')
}

/** Whether `hashIn` could have given these characters, which stand in this word of a name. Only a short hash has capitals. */
export function mayBePartHash(characters: string, word: string): boolean {
  const isShort = characters.length < HASH_LENGTH && word.length !== HASH_LENGTH
  return (isShort ? /^[\da-z]+$/i : /^[\da-z]+$/).test(characters)
}

/** Whether a file is proved to be a part by its name. A second copy of one is not, nor one that a tool has edited. */
export function hasOwnHash(fileName: string, css: string): boolean {
  const hex = createHash('sha256')
    .update(css.replace(mapLink(fileName), mapLink('')))
    .digest('hex')
  const starts = ['hex', 'base36', 'base64'].map((characters) => hashIn(characters, hex, TELLING_LENGTH))
  return [...starts, hex.slice(0, HASH_LENGTH)].some((start) => baseNameOf(fileName).includes(start))
}
