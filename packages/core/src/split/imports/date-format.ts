import { optionError } from '../../diagnostics/error.ts'
import { excerpt } from '../../diagnostics/wording.ts'

// The letters of https://docs.oracle.com/javase/8/docs/api/java/text/SimpleDateFormat.html, in UTC
// and United States English, so that the machine's zone and language do not reach the output.

const DAY = 86_400_000
type Field = (date: Date, width: number) => string | number

const named = (date: Date, field: 'month' | 'weekday', width: number): string =>
  date.toLocaleString('en-US', { [field]: width >= 4 ? 'long' : 'short', timeZone: 'UTC' })
const dayOfYear = (date: Date): number =>
  Math.floor((+date - Date.UTC(date.getUTCFullYear(), 0, 1)) / DAY) + 1
// Weeks start on Sunday and belong to the year of their Saturday.
const saturday = (date: Date): Date => new Date(+date + (6 - date.getUTCDay()) * DAY)
const year: Field = (date, width) => (width === 2 ? date.getUTCFullYear() % 100 : date.getUTCFullYear())
const month: Field = (date, width) => (width >= 3 ? named(date, 'month', width) : date.getUTCMonth() + 1)

const FIELDS: Record<string, Field> = {
  G: () => 'AD',
  y: year,
  Y: (date, width) => year(saturday(date), width),
  M: month,
  L: month,
  w: (date) => Math.ceil(dayOfYear(saturday(date)) / 7),
  W: (date) => Math.ceil((date.getUTCDate() + 6 - date.getUTCDay()) / 7),
  D: dayOfYear,
  d: (date) => date.getUTCDate(),
  F: (date) => Math.ceil(date.getUTCDate() / 7),
  E: (date, width) => named(date, 'weekday', width),
  u: (date) => date.getUTCDay() || 7,
  a: (date) => (date.getUTCHours() < 12 ? 'AM' : 'PM'),
  H: (date) => date.getUTCHours(),
  k: (date) => date.getUTCHours() || 24,
  K: (date) => date.getUTCHours() % 12,
  h: (date) => date.getUTCHours() % 12 || 12,
  m: (date) => date.getUTCMinutes(),
  s: (date) => date.getUTCSeconds(),
  S: (date) => date.getUTCMilliseconds(),
  z: (_, width) => (width >= 4 ? 'Coordinated Universal Time' : 'UTC'),
  Z: () => '+0000',
  X: () => 'Z',
}

export function formatDate(date: Date, pattern: string): string {
  return pattern.replace(/''|'((?:[^']|'')+)'|'|([a-z])\2*|([A-Z])\3*/g, (run: string, quoted?: string) => {
    if (run === "''") return "'"
    if (quoted !== undefined) return quoted.replaceAll("''", "'")
    const value = FIELDS[run[0]!]?.(date, run.length)
    if (value === undefined) {
      const problem = run === "'" ? 'a quote that is not closed' : `the unknown letter "${run[0]}"`
      throw optionError(
        `cacheTokenValue "${excerpt(pattern)}" has ${problem}. Use a SimpleDateFormat pattern such as yyyyMMddHHmmss, with plain text in single quotes.`,
      )
    }
    return typeof value === 'number' ? String(value).padStart(run.length, '0') : value
  })
}
