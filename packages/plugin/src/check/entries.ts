import { likelyCopies } from './copies.ts'
import { liveImports } from './css.ts'
import { checkOrder } from './order.ts'
import { mentionedFiles } from './scripts.ts'
import type { Site } from './site.ts'

/** The addresses that each entry, and each sheet that a later plugin changed or added, imports. */
function importsByFile(site: Site): Map<string, string[]> {
  const { settings, handled, parts } = site.output
  const isEntryOrForeign = (name: string): boolean => parts.has(name) || !site.entryOf.has(name)
  const importsOf = (name: string): string[] =>
    site.css(name) === handled.get(name) ? [] : liveImports(site.css(name), settings.core)
  return new Map(
    site.files
      .names(/\.css$/i)
      .filter(isEntryOrForeign)
      .map((name) => [name, importsOf(name)]),
  )
}

/** Fails if a sheet's entry is gone and its parts are left, with nothing in the output that names or holds them. */
function checkNotOrphaned(site: Site, entry: string): void {
  const { files } = site
  const parts = site.partsOf(entry)
  if (files.has(entry) || !parts.some((part) => files.has(part))) return
  const others = files
    .names(/(?<!\.map)$/)
    .filter((name) => !parts.includes(name) && name !== site.output.settings.reportName)
  const isReached = others.some((name) => {
    const text = files.text(name) ?? ''
    return (
      mentionedFiles(site, text).some((file) => parts.includes(file)) ||
      likelyCopies(site, text, entry).length > 0
    )
  })
  if (isReached) return
  const remedy =
    "Find the plugin that deletes it, and make it keep the file. If you link the parts yourself, set load: 'link'."
  site.fail(entry, 'Its entry is no longer in the output, and nothing loads its parts.', remedy)
}

/** Checks the entries that nothing in the output need name, as a library's users or a backend load them by name. */
export function checkEntries(site: Site): void {
  const { settings, linked, parts } = site.output
  const isNeeded = (entry: string): boolean => !linked.has(entry) && !site.isDiscarded(entry)
  const imports = importsByFile(site)
  const imported = new Set(
    [...imports].flatMap(([name, addresses]) => addresses.map((address) => site.fileAt(address, name))),
  )

  for (const [name, addresses] of imports) {
    // A copy of an entry, under another name, counts as one.
    const named = parts.has(name) ? name : addresses.map((address) => site.namedBy(address)).find(Boolean)
    const entry = site.entryOf.get(named ?? '')
    if (entry && isNeeded(entry) && !imported.has(name)) checkOrder(site, name, site.load(name, name))
  }
  if (settings.load !== 'link')
    for (const entry of site.entries.filter(isNeeded)) checkNotOrphaned(site, entry)
}
