import { createHash } from 'node:crypto'
import type { OutputFile } from '@css-splitter/core'
import type { SheetTag } from '../page/sheets.ts'
import { quote, withAttributes } from './edits.ts'

/** A page's link to a file that css-splitter wrote, and the ways to write links like it. */
export class PageLink {
  readonly tag: SheetTag
  readonly file: OutputFile
  readonly #html: string
  readonly #addressOf: (fileName: string) => string

  constructor(html: string, tag: SheetTag, file: OutputFile, addressOf: (fileName: string) => string) {
    this.#html = html
    this.tag = tag
    this.file = file
    this.#addressOf = addressOf
  }

  /** The line break and indent before the link, to put between the links that replace it. */
  get indent(): string {
    const before = this.#html.slice(Math.max(0, this.tag.start - 80), this.tag.start)
    return /\r?\n[ \t]*$/.exec(before)?.[0] ?? ''
  }

  /** A link to `file` with this link's other attributes. */
  to(file: OutputFile, { media }: { media?: string | undefined } = {}): string {
    return withAttributes(this.#html, this.tag, {
      href: this.#otherAddress(file),
      integrity: renewIntegrity(this.tag.attributes.get('integrity'), file.code),
      media,
    })
  }

  /** A disabled link to `file`, with none of the handles by which a script could turn it on. */
  guard(file: OutputFile): string {
    const href = this.#otherAddress(file) ?? this.tag.attributes.get('href')!
    const end = this.#html[this.tag.end - 2] === '/' ? ' />' : '>'
    return `<link rel="stylesheet" disabled="" href=${quote(href)}${end}`
  }

  #otherAddress({ fileName }: OutputFile): string | undefined {
    return fileName === this.file.fileName ? undefined : this.#addressOf(fileName)
  }

  /** Whether the link brings a stylesheet both to old IE and to other browsers. */
  get isForAllBrowsers(): boolean {
    return this.tag.isSheet && this.tag.isSeenByModern && this.tag.ieVersions.length > 0
  }

  /** Gives the links `oldIe` to IE 6–9, and `others` to other browsers, which read the first as a comment. */
  conditional(oldIe: string[], others: string[]): string[] {
    // Conditional comments do not nest.
    if (!this.tag.isSeenByModern) return oldIe
    if (!this.isForAllBrowsers) return others
    // A `>` in an attribute could end the comment.
    const inComment = oldIe.map((link) => link.replace(/>(?!$)/g, '&gt;'))
    return [
      '<!--[if gt IE 9]><!-->',
      ...others,
      '<!--<![endif]-->',
      '<!--[if lte IE 9]>',
      ...inComment,
      '<![endif]-->',
    ]
  }
}

/** An SRI plugin that ran before the split hashed other bytes, and the browser would block the file. */
function renewIntegrity(given: string | undefined, code: string): string | undefined {
  return given?.replace(
    /(sha(?:256|384|512))-[\w+/=-]+/g,
    (_, algorithm: string) => `${algorithm}-${createHash(algorithm).update(code).digest('base64')}`,
  )
}
