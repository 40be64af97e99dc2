// A purger that reads each part alone drops a variable, an animation or a font that only another part uses.

import { getOrInsert, groupBy, memoize } from '@css-splitter/core/collections'
import { type Definition, definitionsOf, usesOf } from '../definitions.ts'
import { PAGE, SCRIPT, STYLESHEET } from '../files.ts'
import type { Fault, Site } from './site.ts'
import type { Split } from '../split-site.ts'

const isSame = (one: Definition, other: Definition): boolean =>
  one.key === other.key && one.value === other.value

/** Those that `kept` lacks, or has only in a version that they overrode. */
function missingFrom(kept: Definition[], expected: Definition[]): Definition[] {
  const keptByName = groupBy(kept, ({ name }) => name)
  return [...groupBy(expected, ({ name }) => name)].flatMap(([name, all]) => {
    const left = new Map(keptByName.get(name)?.map(({ key, value }) => [key, value]))
    const byKey = groupBy(all, ({ key }) => key)
    return [...byKey].flatMap(([key, versions]) => {
      const [last, value] = [versions.at(-1)!, left.get(key)]
      // A minifier respells selectors and values, but leaves as many.
      if (value === undefined) return left.size < byKey.size ? last : []
      return value !== last.value && versions.some((each) => each.value === value) ? last : []
    })
  })
}

const wordsInUse = memoize((site: Site): Set<string> => {
  const texts = [...site.startsOf(PAGE), ...site.startsOf(SCRIPT)].map((name) => site.files.text(name))
  return new Set(['html', 'body', ...(texts.join(' ').match(/[\w-]+/g) ?? [])])
})

const definitionsInPages = memoize((site: Site): Definition[] => {
  const styles = site.startsOf(PAGE).flatMap((page) => site.scripts.open(page).tags.map(({ text }) => text))
  return [...new Set(styles)].flatMap(definitionsOf)
})

/** A variable goes rightly with a rule whose selector nothing matches. */
function mayMatch(site: Site, { selector }: Definition, css: string): boolean {
  const words = selector.replace(/:not\([^)]*\)|(?<!\\):[\w-]+/g, '').match(/[\w-]+/g) ?? []
  return css.includes(`${selector}{`) || words.every((word) => wordsInUse(site).has(word))
}

function findLoss(site: Site, split: Split): Fault[] {
  const { sheet, parts, isWhole, mayBeEdited } = split
  const texts = parts.map(
    ({ fileName, code = '' }) => site.css(fileName) || (site.files.has(fileName) ? '' : code),
  )
  if (
    !mayBeEdited &&
    parts.every(({ fileName }, index) => texts[index] === (site.ownFile(fileName)!.code ?? ''))
  )
    return []
  const written = parts.map(({ code = '' }) => definitionsOf(code))
  const whole = isWhole ? site.files.text(sheet.fileName) : undefined
  const missing = missingFrom(
    texts.flatMap(definitionsOf),
    whole === undefined ? written.flat() : definitionsOf(whole),
  )
  const uses = missing.length > 0 ? texts.map(usesOf) : []
  const css = texts.join('')
  // Fonts first, as only they matter where old IE alone gets the parts.
  for (const lost of missing.sort((one, other) => Number(other.isFont) - Number(one.isFont))) {
    const user = parts[uses.findIndex((isUsed) => isUsed(lost.name))]
    const isHeld = (definitions: Definition[]): boolean => definitions.some((each) => isSame(each, lost))
    // What was taken from a part that uses it was taken on purpose. Critical CSS moves rules into pages.
    if (!user || uses[written.findLastIndex(isHeld)]?.(lost.name)) continue
    if (!mayMatch(site, lost, css) || isHeld(definitionsInPages(site))) continue
    const others =
      whole === undefined
        ? site.startsOf(STYLESHEET).filter((name) => !site.ownFile(name) && !site.isWholeCopy(name))
        : []
    const isUnproven = others.some((name) => isHeld(definitionsOf(site.css(name))))
    const loss =
      whole === undefined ? 'was removed from the parts' : `is in ${sheet.fileName} but not in its parts`
    const message = `${lost.label} ${loss}, and ${user.fileName} still uses it. This happens when a tool edits the parts one by one, as a purger of unused variables, keyframes or fonts does. Turn those options off, or purge before the split, as a PostCSS plugin does.`
    const at = { fileName: user.fileName, offset: 0 }
    return [
      { ...site.fault({ split, at, code: 'lost-definition', message, isUnproven }), sparesIe: !lost.isFont },
    ]
  }
  return []
}

const lossesIn = memoize<Site, Map<Split, Fault[]>>(() => new Map())

export function checkDefinitions(site: Site, split: Split): Fault[] {
  return getOrInsert(lossesIn(site), split, () => findLoss(site, split))
}
