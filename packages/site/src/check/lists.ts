import type { Loader } from './loader.ts'
import { checkOrder } from './order.ts'
import type { Fault, Site, Spot } from './site.ts'

/** A stylesheet that a script or a JSON file names. */
export interface Listed {
  fileName: string
  at: Spot
}

/** Checks a list of stylesheets that is loaded in order. */
export function checkList(site: Site, loader: Loader, list: Listed[]): Fault[] {
  const loaded = list.map(({ fileName, at }) => ({
    ...loader.loadFile(fileName, at),
    route: { at, fileName, label: JSON.stringify(fileName), condition: '' },
  }))
  const onTheWay = loaded.flatMap(({ faults }) => faults)
  const loads = loaded.flatMap(({ pieces, route }) => pieces.map((piece) => ({ piece, route })))
  return onTheWay.length > 0 ? onTheWay : checkOrder(site, loads)
}

/** The first part in a list that also has that part's entry. */
export function partBesideEntry(site: Site, list: Listed[]): Listed | undefined {
  const names = new Set(list.map(({ fileName }) => fileName))
  return list.find(({ fileName }) => {
    const entry = site.ownFile(fileName)?.split.sheet.fileName
    // A part that stylesheets share may be listed for one whose own file is not.
    const isForAnother = (): boolean =>
      site.slotsOf(fileName).some(({ split }) => !names.has(split.sheet.fileName))
    return entry !== undefined && entry !== fileName && names.has(entry) && !isForAnother()
  })
}

/** Checks a list that is known to be loaded. */
export function checkLoadedList(site: Site, loader: Loader, list: Listed[]): Fault[] {
  const twice = checkListedOnce(site, list)
  return twice.length > 0 ? twice : checkList(site, loader, list)
}

/** Finds a list that has both a stylesheet and its parts, as one of every CSS file does. */
export function checkListedOnce(site: Site, list: Listed[], isUnproven = false): Fault[] {
  const part = partBesideEntry(site, list)
  if (!part) return []
  const { split } = site.ownFile(part.fileName)!
  const effect = isUnproven ? '. If anything loads that list,' : ', so'
  const message = `${part.at.fileName} lists both ${split.sheet.fileName} and its parts${effect} their rules apply twice, and can override later ones. Find the plugin that lists every CSS file, and make it list only those that are imported.`
  return [site.fault({ split, at: part.at, code: 'part-loaded-twice', message, isUnproven })]
}
