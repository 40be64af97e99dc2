// Vite's lazy imports skip a stylesheet whose address the page has linked. Under a second address, it applies again.

import { groupBy, memoize } from '@css-splitter/core/collections'
import type { Listed } from './lists.ts'
import { onlyFetches } from './scripts.ts'
import type { Fault, Site } from './site.ts'
import { type Use, usesInPage, usesInScripts } from './uses.ts'

const isPart = ({ split, fileName }: Use): boolean => split.parts.some((part) => part.fileName === fileName)
const wayOf = (use: Use): string => (isPart(use) ? 'the parts' : use.fileName)

function twiceFault(site: Site, preload: Use, other: Use): Fault {
  const { split, at, by } = other
  const isUnproven = by === 'mention'
  const uses = `${at.fileName} ${isUnproven ? 'names' : 'loads'} ${wayOf(other)}, and a lazy import in ${preload.at.fileName} loads ${wayOf(preload)}`
  const effect = isUnproven ? '. If a page gets both,' : ', so'
  const message = `${uses}${effect} the rules apply twice, and can override later ones. Find the plugin that writes that URL, and make it take a chunk's CSS from viteMetadata.importedCss, after css-splitter has run.`
  return site.fault({ split, at, code: 'part-loaded-twice', message, isUnproven })
}

/** A script that names the parts too is judged by its arrays, as it may only list every file. */
function mayLoad(site: Site, { by, at, split }: Use): boolean {
  if (by !== 'mention') return true
  const named = usesInScripts(site)
    .get(at.fileName)!
    .filter((use) => use.by === by && use.split === split)
  const code = site.files.text(at.fileName) ?? ''
  return new Set(named.map(wayOf)).size === 1 && !onlyFetches(site, { code, at }, [])
}

/** Finds a stylesheet that a lazy import loads in one way, on a page that gets it in another. */
export function checkTwoWays(site: Site, page: string): Fault[] {
  const byScript = usesInScripts(site)
  if (byScript.size === 0) return []
  const links = usesInPage(site, page)
  const linked = new Set(links.map(({ fileName }) => fileName))
  const inScripts = [...site.scripts.scriptsOf(page)].flatMap((script) => byScript.get(script) ?? [])
  const uses = [
    ...links.filter(({ by }) => by === 'link'),
    ...inScripts.filter(({ fileName }) => !linked.has(fileName)),
  ].filter(({ split }) => !split.hasTwin)
  return [...groupBy(uses, ({ split }) => split).values()].flatMap((own) => {
    const preload = own.find(({ by }) => by === 'preload')
    const other = preload && own.find((use) => wayOf(use) !== wayOf(preload) && mayLoad(site, use))
    return other ? twiceFault(site, preload, other) : []
  })
}

/** The lazy imports that load a stylesheet's parts, by the name of that stylesheet's own file. */
const preloadsOfParts = memoize((site: Site): Map<string, Use[]> => {
  const uses = [...usesInScripts(site).values()].flat()
  const preloads = uses.filter((use) => use.by === 'preload' && isPart(use) && !use.split.hasTwin)
  return groupBy(preloads, ({ split }) => split.sheet.fileName)
})

/** A list in JSON that has a stylesheet's own file, while lazy imports load its parts. It may never be loaded. */
export function checkListedWhole(site: Site, list: Listed[]): Fault[] {
  return list.flatMap(({ fileName, at }) => {
    const preload = preloadsOfParts(site).get(fileName)?.[0]
    return preload ? twiceFault(site, preload, { split: preload.split, fileName, at, by: 'mention' }) : []
  })
}
