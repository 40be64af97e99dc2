import { formatBytes, formatCount } from '@css-splitter/core/diagnostics'
import { type Bill, type Range, rangeOf } from '@css-splitter/site/diff'

function span({ atOnce, all }: Range, format: (value: number) => string): string {
  const [least, most] = [Math.min(atOnce, all), Math.max(atOnce, all)].map((value) => Math.max(0, value))
  if (least === 0 && most !== 0) return `up to ${format(most!)}`
  return [...new Set([format(least!), format(most!)])].join(' to ')
}

/** Such as `4.1 kB`, `4.1 kB to 30.2 kB`, `up to 30.2 kB` or `nothing`. */
export const bytesIn = (range: Range): string =>
  span(range, (bytes) => (bytes > 0 ? formatBytes(bytes) : 'nothing'))

export function requestsIn(range: Range): string {
  return `${span(range, formatCount)} ${Math.max(range.atOnce, range.all) === 1 ? 'request' : 'requests'}`
}

export function billIn(bills: Range<Bill>, kind: keyof Bill = 'total'): string {
  return bytesIn(rangeOf((scope) => bills[scope][kind]))
}

/** Such as `a.js and 2 more`. */
export function firstOf([first, ...others]: string[]): string {
  return others.length > 0 ? `${first} and ${formatCount(others.length)} more` : `${first}`
}
