// Tells how a page got its sheets, and what a build published.

import { join } from 'node:path'
import { readFolder } from '../../test/support/folders.ts'
import type { Built } from './build.ts'
import type { Fixture } from './fixtures.ts'
import { keepsWhole, type Mode } from './modes.ts'
import { MAX_SELECTORS, WHOLE_SHEET } from './sheets.ts'
import type { Seen } from './visit.ts'

/** `both`: as links, but some through an entry. `links and whole`: as links, but some unsplit. */
export type Delivery = 'imports' | 'links' | 'links with media' | 'both' | 'links and whole' | 'unsplit'

/** Goes by the text, as a stable part, an entry and a whole sheet can be named alike. */
export function isPart(css: string) {
  const rules = css.split('.probe').length - 1
  return rules > 1 && rules < WHOLE_SHEET
}

export function deliveryOf({ largestSheet, imports, linked, mediaLinks }: Seen, mode: Mode): Delivery {
  const linksParts = linked.some(({ css }) => isPart(css))
  if (keepsWhole(mode) && largestSheet >= WHOLE_SHEET) return linksParts ? 'links and whole' : 'unsplit'
  if (!keepsWhole(mode) && largestSheet > MAX_SELECTORS) return 'unsplit'
  if (imports === 0) return mediaLinks > 0 ? 'links with media' : 'links'
  return linksParts ? 'both' : 'imports'
}

export const sheetsIn = (folder: string) =>
  Object.entries(readFolder(folder)).filter(([name]) => name.endsWith('.css'))

export const publishedSheets = ({ published }: Fixture, { folder }: Built) =>
  sheetsIn(join(folder, published))

/** The sheets that have the first rule of the one that every page has. */
export const copiesOfGlobalSheet = (sheets: [string, string][]) =>
  sheets.map(([, css]) => css).filter((css) => css.includes('.global0)'))
