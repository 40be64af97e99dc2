import { Buffer } from 'node:buffer'
import { optionError } from '../../diagnostics/error.ts'
import { excerpt } from '../../diagnostics/wording.ts'
import { library } from '../../lazy.ts'
import type { Settings } from '../../options/types.ts'

const PLACEHOLDER = /\{([^{}]*)\}/g
/** Of a part's `{hash}`, and of a bundler's `[hash]` that names no length. */
export const HASH_LENGTH = 8

export function checkPatterns(settings: Settings): void {
  const check = (option: 'outputFileNamePattern' | 'outputPartNamePattern', known: string[]): void => {
    const pattern = settings[option]
    const refuse = (problem: string): never => {
      throw optionError(`${option} "${excerpt(pattern)}" ${problem}`)
    }
    for (const [placeholder] of pattern.matchAll(PLACEHOLDER)) {
      if (!known.includes(placeholder))
        refuse(`has the unknown ${excerpt(placeholder)}. Use ${known.join(', ')}.`)
    }
    const steps = pattern.split(/[/\\]/)
    if (/^[a-z]:|\0/i.test(pattern) || steps.some((step) => /^\.{0,2}$/.test(step))) {
      refuse('leaves the output folder, or names no file. Use a relative name without "." or ".." steps.')
    }
    if (option === 'outputPartNamePattern' && steps.length > 1) {
      refuse(
        'names a folder, but parts must sit beside their entry stylesheet for relative url()s to work. Remove the folder.',
      )
    }
    if (option === 'outputPartNamePattern' && !/\{(index|hash)\}/.test(pattern)) {
      refuse('would give every part the same name. Add {index} or {hash}.')
    }
  }
  check('outputFileNamePattern', ['{fileName}'])
  check('outputPartNamePattern', ['{fileName}', '{index}', '{hash}'])
}

const sha256 = (text: string): string =>
  library('node:crypto').createHash('sha256').update(text).digest('hex')

function fill(pattern: string, values: Record<string, string>): string {
  return pattern.replace(PLACEHOLDER, (_, name: string) => values[name]!)
}

/** A path's folder, with the closing separator. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)
}

export function baseNameOf(path: string): string {
  return path.slice(folderOf(path).length)
}

/** A file's name without its folder and extension. */
export function stemOf(path: string): string {
  return baseNameOf(path).replace(/(?<=.)\.[^.]*$/s, '')
}

/** A file's name as a relative URL that is safe inside a CSS string or comment. In HTML, escape its `&`. */
export function urlOf(path: string): string {
  // `$&+,:;=@` are legal in a path, and Vite's server does not decode them.
  const url = escapeForUrl(baseNameOf(path)).replace(/%(24|26|2B|2C|3A|3B|3D|40)/g, decodeURIComponent)
  // What stands before a colon would be read as a scheme.
  return url.includes(':') ? `./${url}` : url
}

export function escapeForUrl(text: string): string {
  // The round trip replaces lone surrogates, on which encodeURIComponent throws.
  return encodeURIComponent(Buffer.from(text).toString()).replace(
    /['()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  )
}

/** Gives a part's name, without its folder, from its number and a SHA-256 of its text in hexadecimal. */
export type PartNamer = (index: string, digest: string) => string

/** `stem` is what `{fileName}` stands for. */
export function partNamerOf(pattern: string, stem: string): PartNamer {
  return (index, digest) => fill(pattern, { fileName: stem, index, hash: digest.slice(0, HASH_LENGTH) })
}

/** What a bundler decides about names. */
export interface Naming {
  /** The entry's path, in place of `outputFileNamePattern`. */
  entryName?: string
  /** In place of `outputPartNamePattern`, which still says whether names have a hash. */
  namePart?: PartNamer
}

/** Names the files of one sheet. No name is given twice, even where case is ignored. */
export class Namer {
  readonly entryName: string
  readonly #settings: Settings
  readonly #namePart: PartNamer
  /** In lower case. */
  readonly #taken = new Set<string>()
  readonly #occurrences = new Map<string, number>()

  constructor(settings: Settings, naming: Naming) {
    const [folder, stem] = [folderOf(settings.fileName), stemOf(settings.fileName)]
    this.#settings = settings
    this.#namePart = naming.namePart ?? partNamerOf(settings.outputPartNamePattern, stem)
    this.entryName = naming.entryName ?? folder + fill(settings.outputFileNamePattern, { fileName: stem })
  }

  /** The longest name that a part can have, for a bound on the size of a comment that holds it. */
  longestPartName(indexWidth: number): string {
    return this.#fill('0'.repeat(indexWidth), sha256(''))
  }

  /** `content` is all that decides the file's bytes. */
  partName(index: string, content: string): string {
    const isHashed = this.#settings.outputPartNamePattern.includes('{hash}')
    const digest = isHashed ? sha256(content) : ''
    const firstChoice = this.#fill(index, digest)
    // Equal parts need a name each: a page that lists one address twice may load it once.
    for (let occurrence = this.#occurrences.get(firstChoice) ?? 0; ; occurrence++) {
      const hash = occurrence > 0 ? sha256(`${digest} ${occurrence}`) : digest
      const name = this.#fill(index, hash)
      const key = name.toLowerCase()
      if (!this.#taken.has(key) && key !== this.entryName.toLowerCase()) {
        this.#taken.add(key)
        this.#occurrences.set(firstChoice, occurrence + 1)
        return name
      }
      if (!isHashed) {
        const message = `Two files would be named "${name}". Add {hash} to outputPartNamePattern, or change it so that names differ.`
        throw optionError(message, this.#settings.fileName)
      }
    }
  }

  #fill(index: string, digest: string): string {
    return folderOf(this.entryName) + this.#namePart(index, digest)
  }
}

/** Tests whether a file's name is one that the part pattern gives to parts of this source. */
export function partNameMatcher(settings: Settings): RegExp {
  const literal = (text: string): string => text.replace(/[^\w]/g, '\\$&')
  const groups: Record<string, string> = {
    fileName: literal(stemOf(settings.fileName)),
    index: '\\d+',
    hash: `[\\da-f]{${HASH_LENGTH}}`,
  }
  const pieces = settings.outputPartNamePattern.split(PLACEHOLDER)
  return new RegExp(
    `^${pieces.map((piece, index) => (index % 2 ? groups[piece] : literal(piece))).join('')}$`,
  )
}
