import { optionError } from '../../diagnostics/error.ts'
import { excerpt } from '../../diagnostics/wording.ts'
import type { Settings } from '../../options/types.ts'
import { formatDate } from './date-format.ts'
import { escapeForUrl } from './names.ts'

// https://reproducible-builds.org/specs/source-date-epoch/
function buildTime(): Date {
  const epoch = process.env.SOURCE_DATE_EPOCH
  if (!epoch) return new Date()
  if (/^\d{1,12}$/.test(epoch)) return new Date(Number(epoch) * 1000)
  throw optionError(
    `SOURCE_DATE_EPOCH is "${excerpt(epoch)}". Set it to whole seconds since 1970, or unset it.`,
  )
}

/** The cache token's value at this moment; undefined if there is none. */
function cacheToken({ cacheTokenType, cacheTokenValue }: Settings): string | undefined {
  if (cacheTokenType === 'none') return undefined
  if (cacheTokenType === 'date') return formatDate(buildTime(), cacheTokenValue || 'yyyyMMddHHmmss')
  if (cacheTokenValue) return cacheTokenValue
  throw optionError(
    "cacheTokenType 'custom' needs a token. Set cacheTokenValue, to a version number for instance.",
  )
}

/** Takes the time once, so that all the sheets of a run share a date token, however long it takes. */
export function withFixedToken(settings: Settings): Settings {
  const token = cacheToken(settings)
  return token ? { ...settings, cacheTokenType: 'custom', cacheTokenValue: token } : settings
}

/** What follows the file's name in a generated import. */
export function cacheQuery(settings: Settings): string {
  const token = cacheToken(settings)
  return token === undefined ? '' : `?${escapeForUrl(settings.cacheTokenParameter)}=${escapeForUrl(token)}`
}
