import { posix } from 'node:path'
import { unescape as decodeUrl } from 'node:querystring'

/** An address without its query and escapes. */
export function pathOf(address: string): string {
  return decodeUrl(address.trim().split(/[?#]/, 1)[0]!)
}

export function isRemote(address: string): boolean {
  return /^([a-z][\w+.-]*:|\/\/)/i.test(address)
}

/** The output file that a relative address in the file `from` leads to. Undefined for any other address. */
export function resolveRelative(address: string, from: string): string | undefined {
  if (isRemote(address) || address.startsWith('/')) return undefined
  return posix.join(posix.dirname(from), pathOf(address))
}

/** The longest of the files' names that an address ends with, for when the site's base is not known. */
export function fileEnding(address: string, files: { has(name: string): boolean }): string | undefined {
  const steps = pathOf(address).split('/')
  return steps.map((_, index) => steps.slice(index).join('/')).find((name) => files.has(name))
}
