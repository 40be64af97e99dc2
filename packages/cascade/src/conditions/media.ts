import { callOf, divideList, scan, startsIdentifier } from '@css-splitter/core/syntax'
import { componentsOf } from '../properties/components.ts'
import { conditionHolds, wordOf } from './condition.ts'
import { type Device, deviceOf, type Media } from './device.ts'
import { testHolds } from './media-features.ts'
import { every, not, some, type Truth } from './truth.ts'

const FOR_OTHER_BROWSERS = /\\|-(moz|ms|o|webkit)-|pixel-ratio/i
const NO_MEDIA_TYPE = /^(not|only|and|or|layer)$/

/** https://drafts.csswg.org/mediaqueries-4/#mq-syntax. Nothing for a query that is invalid. */
function queryHolds(components: string[], device: Device): Truth | undefined {
  // On the device 'all', every test is as good as any other.
  const evaluate = (test: string): Truth => (device === 'all' ? 'undecided' : testHolds(test, device))
  const withoutType = conditionHolds(components, evaluate)
  if (withoutType !== undefined) return device === 'all' || withoutType

  const qualifier = /^(not|only)$/.exec(wordOf(components[0]))?.[0]
  const [written = '', and, ...condition] = components.slice(qualifier ? 1 : 0)
  const type = wordOf(written)
  if (!startsIdentifier(written, 0) || callOf(written) || NO_MEDIA_TYPE.test(type)) return undefined
  if (and !== undefined && (wordOf(and) !== 'and' || wordOf(condition[1]) === 'or')) return undefined
  const rest = and === undefined || conditionHolds(condition, evaluate)
  if (rest === undefined) return undefined
  if (device === 'all') return !(qualifier === 'not' && type === 'all' && and === undefined)
  const truth = every([type === 'all' || type === device.get('type'), rest])
  return qualifier === 'not' ? not(truth) : truth
}

/** Evaluates a list of media queries. An invalid one is false and spoils no other. The text must have passed `guard`. */
export function mediaHolds(list: string, device: Device): Truth {
  if (componentsOf(list).length === 0) return true
  // An attribute can leave brackets open.
  const queries = divideList(list).map((query) => componentsOf(query + scan(query).closers))
  return some(queries.map((components) => queryHolds(components, device) ?? false))
}

/** Whether a list of media queries may hold on a device: false only if it surely does not. */
export function matchesMedia(list: string, media: Media): boolean {
  return mediaHolds(list, deviceOf(media)) !== false
}

/** The first query that has a test which we do not know, and which may just be newer than we are. */
export function unknownQueryIn(list: string, device: Device): string | undefined {
  const queries = divideList(list).filter((query) => !FOR_OTHER_BROWSERS.test(query))
  return queries.find((query) => mediaHolds(query, device) === 'unknown')?.trim()
}
