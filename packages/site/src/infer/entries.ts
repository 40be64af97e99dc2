import { folderOf, withoutComments } from '@css-splitter/core/splitting'
import { pathOf } from '../addresses.ts'
import type { Split, SplitFile } from '../split-site.ts'
import { importsOf, rulesOf, treeOf } from '../css.ts'
import type { SiteFiles } from '../files.ts'
import { hasOwnHash } from '../part-hash.ts'
import {
  areNamedLike,
  areParts,
  HASH,
  isNamedAfter,
  isNamedLike,
  isPartName,
  partsAmong,
  shapeOf,
} from '../part-names.ts'

/** An entry holds a licence and a list of names. */
const LARGEST_ENTRY = 50_000

/** The files beside a stylesheet that it imports without conditions, if it holds nothing else or they come too late. */
function plainImportsOf(fileName: string, css: string): string[] {
  const imports = importsOf(css)
  const isPlain = imports.every(({ url, conditions }) => !conditions && /^(\.\/)?[^/\\]+$/.test(pathOf(url)))
  const namesOf = (rules: typeof imports): string[] =>
    rules.map(({ url }) => folderOf(fileName) + pathOf(url).replace(/^\.\//, ''))
  const ignored = imports.filter(({ isLive }) => !isLive)
  if (!isPlain || imports.length === 0) return []
  if (ignored.length > 0)
    return areNamedLike(namesOf(ignored), fileName)
      ? namesOf(ignored)
      : partsAmong(namesOf(ignored), (name) => name)
  return css.length <= LARGEST_ENTRY && rulesOf(treeOf(css)).length === imports.length ? namesOf(imports) : []
}

export function fileOf(files: SiteFiles, fileName: string): SplitFile {
  return { fileName, code: files.text(fileName) }
}

/** The stylesheets whose entry still lists its parts. */
export function splitsByEntry(files: SiteFiles, sheets: string[]): Split[] {
  const importsByFile = new Map(sheets.map((name) => [name, plainImportsOf(name, files.text(name) ?? '')]))
  const isProved = (name: string): boolean => hasOwnHash(name, files.text(name) ?? '')
  const hasOwnPattern = (name: string): boolean =>
    areNamedLike(importsByFile.get(name)!, name) || importsByFile.get(name)!.some(isProved)
  const entries = sheets.filter((name) => areParts(importsByFile.get(name)!) || hasOwnPattern(name))
  const splits = entries.map((entry): Required<Pick<Split, 'importFiles'>> & Split => {
    const inner = new Set<string>()
    const leavesOf = (name: string): string[] => {
      const below = importsByFile.get(name) ?? []
      const isInner =
        below.length > 0 &&
        (isProved(name) ||
          below.every((child) => shapeOf(child) === shapeOf(name) || isNamedLike(child, entry)))
      if (!isInner || inner.has(name)) return [name]
      inner.add(name)
      return below.flatMap(leavesOf)
    }
    const parts = importsByFile.get(entry)!.flatMap(leavesOf)
    return {
      sheet: fileOf(files, entry),
      parts: parts.map((name) => fileOf(files, name)),
      importFiles: [...inner].map((name) => fileOf(files, name)),
      // `skins.css` may import `theme-1.css` and `theme-2.css`, of which a page links one.
      isUncertain: !isNamedAfter(parts[0]!, entry) && !HASH.test(parts[0]!) && !hasOwnPattern(entry),
    }
  })
  const allInner = new Set(splits.flatMap(({ importFiles }) => importFiles.map(({ fileName }) => fileName)))
  return splits.filter(({ sheet }) => !allInner.has(sheet.fileName))
}

/** Empty stylesheets beside parts of their name that no entry imports: a minifier has removed the imports. */
export function splitsByEmptyEntry(
  files: SiteFiles,
  unclaimed: string[],
  named: ReadonlySet<string>,
): Split[] {
  const isEmpty = (name: string): boolean =>
    !/[{;]/.test(withoutComments(files.text(name) ?? '').replace(/@charset[^;]*;/g, ''))
  const entries = unclaimed.filter((name) => named.has(name) && !isPartName(name) && isEmpty(name))
  const orphans = unclaimed
    .filter((name) => !named.has(name))
    .sort(new Intl.Collator('en', { numeric: true }).compare)
  return entries.flatMap((entry) => {
    const isPart = (name: string): boolean =>
      isPartName(name)
        ? folderOf(name) === folderOf(entry) && isNamedAfter(name, entry)
        : name.length > entry.length && areNamedLike([name], entry)
    const parts = orphans.filter(isPart)
    // Parts of earlier builds may be among them.
    const isUncertain = new Set(parts.map((name) => name.replace(HASH, ''))).size < parts.length
    const split = { sheet: { fileName: entry }, parts: parts.map((name) => fileOf(files, name)), isUncertain }
    return parts.length > 0 ? split : []
  })
}
