/** A number as messages write it: 4,095. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',')
}

/** A count with its noun: `1 rule`, `4,095 selectors`. */
export function quantity(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`
}

export function crop(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text
}

/** Users' text, short and on one line, to quote in a message. */
export function excerpt(text: string, most = 60): string {
  const line = text
    .slice(0, 200)
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/\p{Cc}/gu, '?')
  return crop(line, most)
}

/** A size as Vite prints it, in units of 1,000 bytes. */
export function formatBytes(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(2)} MB`
}
