import { exactCopies, likelyCopies } from './copies.ts'
import { hasRules } from './css.ts'
import { checkJoined } from './limits.ts'
import type { Applied, Site } from './site.ts'

/** Puts the parts that were inlined or joined in the place of the CSS that now holds them. */
function withCopies(site: Site, applied: Applied[]): Applied[] {
  const loaded = new Set(applied.map(({ written }) => written))
  const incomplete = site.entries.filter((entry) => site.partsOf(entry).some((part) => !loaded.has(part)))
  // Text that is like a part of a sheet that lies unused beside it may be so by chance.
  const isUsedOrMoved = (name: string): boolean => loaded.has(name) || !site.files.has(name)
  const absent = incomplete
    .filter((entry) => site.output.filesOf(entry).some(isUsedOrMoved))
    .flatMap((entry) => site.partsOf(entry))
    .filter((part) => !loaded.has(part))
  return applied.flatMap((piece) => {
    if (incomplete.length === 0 || !mayHoldCopies(site, piece)) return piece
    checkJoined(site, piece, incomplete)
    const copies = exactCopies(site, piece.css, absent)
    return [...copies.map((written) => ({ ...piece, written })), piece]
  })
}

function mayHoldCopies(site: Site, { label, css, written }: Applied): boolean {
  const isOtherSheet = !written && site.output.handled.has(label)
  return !site.isPart(written) && !isOtherSheet && css !== site.writtenCode(label)
}

/** The parts of a sheet that must be found. One that a purger emptied need not, nor one that was inlined and minified. */
function requiredParts(site: Site, entry: string, applied: Applied[]): string[] {
  const loaded = new Set(applied.map(({ written }) => written))
  const parts = site.partsOf(entry)
  if (parts.every((part) => loaded.has(part))) return parts
  const loadedCode = new Set(applied.map(({ written }) => site.writtenCode(written ?? '')))
  const others = applied.filter((piece) => mayHoldCopies(site, piece)).map(({ css }) => css)
  const copied = likelyCopies(site, others.join('\n'), entry)
  return parts.filter((part) => {
    if (loadedCode.has(site.writtenCode(part))) return true
    return !copied.includes(part) && hasRules(site.css(part), site.output.settings.core)
  })
}

function failOrder(site: Site, loader: string, required: string[], found: string[]): never {
  const numberOf = (part: string): number => site.partsOf(site.entryOf.get(required[0]!)!).indexOf(part) + 1
  const numbers = found.map(numberOf).filter(Boolean)
  const lost = required.find((part) => !numbers.includes(numberOf(part)))
  const remedy = 'Find the plugin that rewrites these links or imports, and make it keep them as they are.'
  if (lost) return site.fail(lost, `${loader} no longer loads part ${numberOf(lost)}, ${lost}.`, remedy)
  const isInOrder = numbers.join() === required.map(numberOf).join()
  const how = isInOrder ? 'with another sheet between them' : `in the order ${numbers.join(', ')}`
  return site.fail(required[0]!, `${loader} loads its ${required.length} parts ${how}.`, remedy)
}

/** Fails unless each split sheet among all that `loader` applies is there whole, in order and in one run. */
export function checkOrder(site: Site, loader: string, given: Applied[]): void {
  const applied = withCopies(site, given)
  const entries = new Set(applied.flatMap(({ written }) => site.entryOf.get(written ?? '') ?? []))
  const runs = new Map(site.entries.map((entry) => [entry, site.partsOf(entry)]))
  for (const entry of entries) runs.set(entry, requiredParts(site, entry, applied))

  // The parts, and the build's other sheets, which must not come between them.
  const sequence = applied.flatMap(({ label, written }) => {
    if (site.isPart(written)) return written
    return !written && site.output.handled.has(label) ? label : []
  })
  const isSame = (part: string, name = ''): boolean =>
    part === name || site.writtenCode(part) === site.writtenCode(name)

  for (const { label, written } of applied) {
    const required = runs.get(written ?? '')
    if (!required?.length || sequence.some((name) => isSame(required[0]!, name) || required.includes(name)))
      continue
    const remedy =
      "Find the plugin that rewrites it, such as a minifier that inlines imports, and turn that off, or use load: 'link'."
    site.fail(written!, `${label} no longer imports its parts, or has a rule before the imports.`, remedy)
  }

  for (let index = 0; index < sequence.length;) {
    const name = sequence[index]!
    const fitting = [...runs.values()].filter((run) =>
      run.every((part, step) => isSame(part, sequence[index + step])),
    )
    const length = Math.max(0, ...fitting.map((run) => run.length))
    if (length === 0 && site.isPart(name))
      failOrder(site, loader, runs.get(site.entryOf.get(name)!)!, sequence)
    index += length || 1
  }
}

/** Fails if a list of files has both a sheet's entry and its parts, which would apply it twice. */
export function checkOnce(site: Site, loader: string, names: string[]): void {
  const part = names.find((name) => site.isPart(name) && names.includes(site.entryOf.get(name)!))
  if (!part) return
  const remedy = 'Find the plugin that lists every CSS file, and make it list the entry alone.'
  site.fail(part, `${loader} loads ${part} twice: by itself, and through the entry.`, remedy)
}
