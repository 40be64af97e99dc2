import { exactCopies, likelyCopies } from './copies.ts'
import { hasRules } from './css.ts'
import { checkJoined } from './limits.ts'
import type { Applied, Site } from './site.ts'

/** The parts that must be found in a row, by their entry's name. */
type Runs = Map<string, string[]>

/** Fails unless each split sheet among all that `loader` applies is there whole, in order and in one run. */
export function checkOrder(site: Site, loader: string, given: Applied[]): void {
  if (given.length === 0) return
  const applied = withCopies(site, given)
  const inUse = new Set(applied.flatMap(({ written = '' }) => site.entryOf.get(written) ?? []))
  const runs: Runs = new Map(site.entries.map((entry) => [entry, site.partsOf(entry)]))
  for (const entry of inUse) runs.set(entry, requiredParts(site, entry, applied))
  const sequence = sequenceOf(site, applied)
  for (const piece of applied) checkNotEmptied(site, piece, runs, sequence)

  let index = 0
  while (index < sequence.length) {
    const name = sequence[index]!
    const length = longestRunAt(site, runs, sequence, index)
    if (length === 0 && site.isPart(name)) failOrder(site, loader, site.entryOf.get(name)!, runs, sequence)
    index += length || 1
  }
}

/** Fails if a list of files has both a sheet's entry and its parts, which would apply it twice. */
export function checkOnce(site: Site, loader: string, names: string[]): void {
  const listed = new Set(names)
  const part = names.find((name) => site.isPart(name) && listed.has(site.entryOf.get(name)!))
  if (!part) return
  const remedy = 'Find the plugin that lists every CSS file, and make it list the entry alone.'
  site.fail(part, `${loader} loads ${part} twice: by itself, and through the entry.`, remedy)
}

/** Whether this is a sheet of the build that was not split. */
function isOtherSheet(site: Site, { label, written }: Applied): boolean {
  return !written && site.output.handled.has(label)
}

function mayHoldCopies(site: Site, piece: Applied): boolean {
  const isChanged = piece.css !== site.writtenCode(piece.label)
  return isChanged && !site.isPart(piece.written) && !isOtherSheet(site, piece)
}

/** Adds the parts that were inlined or joined, at the place of the CSS that now holds them. */
function withCopies(site: Site, applied: Applied[]): Applied[] {
  if (!applied.some((piece) => mayHoldCopies(site, piece))) return applied
  const loaded = new Set(applied.map(({ written }) => written))
  const incomplete = site.entries.filter((entry) => site.partsOf(entry).some((part) => !loaded.has(part)))
  if (incomplete.length === 0) return applied
  // Text that is like a part of a sheet that lies unused beside it may be so by chance.
  const isUsedOrMoved = (name: string): boolean => loaded.has(name) || !site.files.has(name)
  const sought = incomplete.filter((entry) => site.output.filesOf(entry).some(isUsedOrMoved))
  const absent = sought.flatMap((entry) => site.partsOf(entry)).filter((part) => !loaded.has(part))

  return applied.flatMap((piece) => {
    if (!mayHoldCopies(site, piece)) return piece
    checkJoined(site, piece, incomplete)
    const copies = exactCopies(site, piece.css, absent)
    return [...copies.map((written) => ({ ...piece, written })), piece]
  })
}

/** A part that a purger emptied need not be found, nor one that was inlined and minified. */
function requiredParts(site: Site, entry: string, applied: Applied[]): string[] {
  const parts = site.partsOf(entry)
  const appliedCode = new Set(applied.map(({ written = '' }) => site.writtenCode(written)))
  const isApplied = (part: string): boolean => appliedCode.has(site.writtenCode(part))
  if (parts.every(isApplied)) return parts
  const others = applied.filter((piece) => mayHoldCopies(site, piece)).map(({ css }) => css)
  const copied = likelyCopies(site, others.join('\n'), entry)
  const isLost = (part: string): boolean =>
    !copied.includes(part) && hasRules(site.css(part), site.output.settings.core)
  return parts.filter((part) => isApplied(part) || isLost(part))
}

/** The names of the parts, and of the build's other sheets, which must not come between them. */
function sequenceOf(site: Site, applied: Applied[]): string[] {
  return applied.flatMap((piece) => {
    if (site.isPart(piece.written)) return piece.written
    return isOtherSheet(site, piece) ? piece.label : []
  })
}

/** How many names from `start` on make up one whole sheet; 0 if they make up none. */
function longestRunAt(site: Site, runs: Runs, sequence: string[], start: number): number {
  const fitting = [...runs.values()].filter((run) =>
    run.every((part, index) => site.isSame(part, sequence[start + index])),
  )
  return Math.max(0, ...fitting.map((run) => run.length))
}

/** Fails if `piece` is an entry that brought none of its parts. */
function checkNotEmptied(site: Site, { label, written = '' }: Applied, runs: Runs, sequence: string[]): void {
  const required = runs.get(written) ?? []
  const isFound = (part: string): boolean => sequence.some((name) => site.isSame(part, name))
  if (required.length === 0 || required.some(isFound)) return
  const remedy =
    "Find the plugin that rewrites it, such as a minifier that inlines imports, and turn that off, or use load: 'link'."
  site.fail(written, `${label} no longer imports its parts, or has a rule before the imports.`, remedy)
}

function failOrder(site: Site, loader: string, entry: string, runs: Runs, sequence: string[]): never {
  const numberOf = (part: string): number => site.partsOf(entry).indexOf(part) + 1
  const required = runs.get(entry)!
  const found = sequence.map(numberOf).filter((number) => number > 0)
  const remedy = 'Find the plugin that rewrites these links or imports, and make it keep them as they are.'

  const lost = required.find((part) => !found.includes(numberOf(part)))
  if (lost) return site.fail(entry, `${loader} no longer loads part ${numberOf(lost)}, ${lost}.`, remedy)
  const isInOrder = found.join() === required.map(numberOf).join()
  const how = isInOrder ? 'with another sheet between them' : `in the order ${found.join(', ')}`
  return site.fail(entry, `${loader} loads its ${required.length} parts ${how}.`, remedy)
}
