// A build does not show which lazy routes people open, so each figure is given for none and for all.

import { sumOf } from './weights.ts'

/** `atOnce` is what a page links, preloads and imports statically. `all` adds every file that its scripts name. */
export type Scope = 'atOnce' | 'all'

export type Range<Value = number> = Record<Scope, Value>

export function rangeOf<Value>(valueIn: (scope: Scope) => Value): Range<Value> {
  return { atOnce: valueIn('atOnce'), all: valueIn('all') }
}

/** The one number by which ranges are ranked. */
export function middleOf({ atOnce, all }: Range): number {
  return (atOnce + all) / 2
}

export function meanOf(ranges: Range[]): Range {
  return rangeOf((scope) => Math.round(sumOf(ranges, (range) => range[scope]) / (ranges.length || 1)))
}

/** What one visit fetches, in bytes of brotli. */
export interface Bill {
  page: number
  js: number
  css: number
  total: number
}

export function billOf(sizeOf: (kind: 'page' | 'js' | 'css') => number): Bill {
  const [page, js, css] = [Math.round(sizeOf('page')), Math.round(sizeOf('js')), Math.round(sizeOf('css'))]
  return { page, js, css, total: page + js + css }
}
