/** Markup. Anything else that is put in a template is text, and is escaped. */
export class Html {
  readonly markup: string

  constructor(markup: string) {
    this.markup = markup
  }
}

type Content = Html | string | number | false | undefined | readonly Content[]

function toMarkup(content: Content): string {
  if (content instanceof Html) return content.markup
  if (typeof content === 'object') return content.map(toMarkup).join('')
  if (content === false || content === undefined) return ''
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}

export function markup(pieces: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(pieces.reduce((all, piece, index) => all + toMarkup(contents[index - 1]) + piece))
}
