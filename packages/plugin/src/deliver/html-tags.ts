// Finds the tags that load CSS. A bundler has already checked the page, and a full parser would cost more
// to load than the whole split.

const TAG_REST = String.raw`(?=[\s/>])(?:"[^"]*"|'[^']*'|[^'">])*>`
const MARKUP = new RegExp(
  String.raw`<!--[^]*?-->|<(script|style|textarea|title)${TAG_REST}[^]*?</\1\s*>|<([a-z][\w-]*)${TAG_REST}`,
  'gi',
)
const ATTRIBUTE = /([^\s"'<>/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?/g

export class LinkTag {
  readonly text: string
  readonly start: number

  constructor(text: string, start: number) {
    this.text = text
    this.start = start
  }

  /** An attribute's value as written, with any character references. */
  get(name: string): string | undefined {
    const match = this.#find(name)
    return match && (match[2] ?? match[3] ?? match[4] ?? '')
  }

  /** A copy with another value for an attribute that it has. The value must be safe between double quotes. */
  with(name: string, value: string): LinkTag {
    const match = this.#find(name)
    if (!match) return this
    const rest = this.text.slice(match.index + match[0].length)
    return new LinkTag(`${this.text.slice(0, match.index)}${match[1]}="${value}"${rest}`, this.start)
  }

  get isStylesheet(): boolean {
    return /(^|\s)stylesheet(\s|$)/i.test(this.get('rel') ?? '')
  }

  #find(name: string): RegExpExecArray | undefined {
    return [...this.text.matchAll(ATTRIBUTE)].slice(1).find((match) => match[1]!.toLowerCase() === name)
  }
}

/** A page's `<link>` tags, and how many sheets it has with its `<style>` elements. */
export function readPage(html: string): { links: LinkTag[]; sheets: number } {
  const links: LinkTag[] = []
  let styles = 0
  for (const match of html.matchAll(MARKUP)) {
    if (match[1]?.toLowerCase() === 'style') styles++
    if (match[2]?.toLowerCase() === 'link') links.push(new LinkTag(match[0], match.index))
  }
  return { links, sheets: styles + links.filter((link) => link.isStylesheet).length }
}
