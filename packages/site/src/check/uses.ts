// Which of a split stylesheet's addresses each page and script has.

import { getOrInsert, memoize } from '@css-splitter/core/collections'
import { PAGE, SCRIPT } from '../files.ts'
import { type Mention, sheetsNamedIn } from '../mentions.ts'
import type { Site, Spot } from './site.ts'
import type { Split } from '../split-site.ts'

export interface Use {
  split: Split
  fileName: string
  at: Spot
  /** A link in a page, an item of one of Vite's preload lists, or any other address in a script. */
  by: 'link' | 'disabled link' | 'preload' | 'mention'
}

/** Undefined for a part or a whole copy that stylesheets share, as nothing tells which of them it stands for. */
function soleOwnerOf(site: Site, fileName: string): Split | undefined {
  const [copied, twin] = site.splitsWithWholeCopy(fileName)
  if (copied) return twin ? undefined : copied
  const split = site.ownFile(fileName)?.split
  return split && site.slotsOf(fileName).every((slot) => slot.split === split) ? split : undefined
}

function useOf(site: Site, fileName: string | undefined, at: Spot, by: Use['by']): Use[] {
  const split = fileName && soleOwnerOf(site, fileName)
  return split ? [{ split, fileName, at, by }] : []
}

export function usesInPage(site: Site, page: string): Use[] {
  const { tags, resolve } = site.scripts.open(page)
  const links = tags.filter(
    (tag) => tag.isSheet && tag.isSeenByModern && !tag.isInTemplate && !tag.isInNoscript,
  )
  return links.flatMap(({ attributes, start }) => {
    const href = attributes.get('href')
    const by = attributes.has('disabled') ? 'disabled link' : 'link'
    return useOf(site, href && resolve(href), { fileName: page, offset: start }, by)
  })
}

function usesInScript(site: Site, script: string): Use[] {
  const code = site.files.text(script) ?? ''
  if (!/\.css/i.test(code)) return []
  const { lists, rest } = site.scripts.preloadsOf(script)
  return site.scripts.mapsFor(script).flatMap((map) => {
    const usesOf = (mentions: Mention[], by: Use['by']): Use[] =>
      mentions.flatMap(({ address, offset }) =>
        map.size > 0 || site.mayBeOwn(address)
          ? useOf(site, site.scripts.fileAt(address, script, map), { fileName: script, offset }, by)
          : [],
      )
    return [...usesOf([...new Set(lists.flat())], 'preload'), ...usesOf(sheetsNamedIn(rest), 'mention')]
  })
}

/** By script, for those that have any. */
export const usesInScripts = memoize((site: Site): Map<string, Use[]> => {
  const byScript = new Map<string, Use[]>()
  for (const script of site.startsOf(SCRIPT))
    for (const use of usesInScript(site, script)) getOrInsert(byScript, script, () => []).push(use)
  return byScript
})

/** The stylesheets that a page links, or a script preloads. */
export const splitsInUse = memoize((site: Site): Set<Split> => {
  const all = [...site.startsOf(PAGE).map((page) => usesInPage(site, page)), ...usesInScripts(site).values()]
  return new Set(all.flat().flatMap(({ split, by }) => (by === 'link' || by === 'preload' ? split : [])))
})
