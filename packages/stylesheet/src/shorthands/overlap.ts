import { SHORTHANDS } from './table.ts'

const KNOWN = new Set([...SHORTHANDS].flatMap(([name, { longhands }]) => [name, ...longhands]))
const FAMILY = /^(?:margin|padding|border|background|font|list-style)(?=-|$)/
/** Properties that are named like a family, though none of its shorthands touches them. */
const INDEPENDENT = /-radius$|^border-(?:collapse|spacing)$|^font-smoothing$/

/** A property's name without the prefix of a hack or a vendor. */
export function plainName(name: string): string {
  return name.startsWith('--') ? name : name.replace(/^[^a-z]+(?:(?:webkit|moz|ms|o|khtml|epub)-)?/, '')
}

/** The longhands that a property sets: itself, if it is not one of our shorthands. */
export function longhandsOf(name: string): readonly string[] {
  return SHORTHANDS.get(name)?.longhands ?? [name]
}

/**
 * Whether the order of a property and a shorthand can matter. Any unknown member of the shorthand's family
 * counts, which covers logical properties, vendors' aliases and those yet to be invented.
 */
export function mayOverlap(shorthand: string, property: string): boolean {
  const name = plainName(property)
  const longhands = longhandsOf(shorthand)
  if (KNOWN.has(name)) return longhandsOf(name).some((longhand) => longhands.includes(longhand))
  return name === 'all' || (FAMILY.exec(name)?.[0] === FAMILY.exec(shorthand)![0] && !INDEPENDENT.test(name))
}
