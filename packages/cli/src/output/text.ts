const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 }

export type Style = keyof typeof STYLES

/** A piece of a line. Styles are data, so that no text, whoever wrote it, can act on the terminal. */
export type StyledText = string | { text: string; style: Style | undefined }

export function styled(style: Style | undefined, text: string): StyledText {
  return { text, style }
}

/** Control characters, and those that reorder a line, as the escapes that JSON has for them. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

const WIDE = /[\p{Script=Han}\p{Script=Hangul}\p{Emoji_Presentation}\u3000-\u30ff\uff01-\uff60]/gu

/** The columns that a piece takes in a terminal. */
export function widthOf(piece: StyledText): number {
  const text = printable(typeof piece === 'string' ? piece : piece.text).replace(/\p{Mn}/gu, '')
  return Array.from(text).length + (text.match(WIDE)?.length ?? 0)
}

export function renderLine(pieces: readonly StyledText[], hasColour: boolean): string {
  const render = (piece: StyledText): string => {
    if (typeof piece === 'string') return printable(piece)
    const text = printable(piece.text)
    return hasColour && piece.style && text ? `\x1b[${STYLES[piece.style]}m${text}\x1b[0m` : text
  }
  return pieces.map(render).join('')
}

/** Rows of cells as lines, padded into columns. `right` lists the columns to align on the right. */
export function tableLines(rows: readonly StyledText[][], right: readonly number[] = []): StyledText[][] {
  const widths: number[] = []
  for (const row of rows) {
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, widthOf(cell))))
  }
  return rows.map((row) => {
    const cells = row.slice(0, row.findLastIndex((cell) => widthOf(cell) > 0) + 1)
    return cells.flatMap((cell, column) => {
      const gap = column > 0 ? '  ' : ''
      const padding = ' '.repeat(widths[column]! - widthOf(cell))
      if (right.includes(column)) return [gap + padding, cell]
      return [gap, cell, column < cells.length - 1 ? padding : '']
    })
  })
}
