export const ms = (value) => `${value.toFixed(value < 10 ? 1 : 0)} ms`

export const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} kB`

export const times = (ratio) => `${ratio.toFixed(1)}×`

export const percent = (share) => `${Math.round(100 * share)}%`

export const percentAdded = (value, base) =>
  `${value < base ? '' : '+'}${(100 * (value / base - 1)).toFixed(1)}%`

export function printTable(title, header, rows, method) {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`)
  console.log([`\n## ${title}`, method, lines.join('\n')].filter(Boolean).join('\n\n'))
}
