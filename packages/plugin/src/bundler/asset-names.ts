import { STYLESHEET } from '@css-splitter/site/links'
import type { EarlySplits } from '../steps/name/presplit.ts'
import { type Asset, givenName, textOf } from './bundle.ts'
import { fillHash, fillName, hasHash, type NameRules } from './name-patterns.ts'

/** What Rollup and Rolldown replace in a file's name by default. */
const UNSAFE_IN_NAME = /[\p{Cc}"#$%&*+,:;<=>?[\]^`{|}]/gu

export type AssetInfo = Pick<Asset, 'names' | 'name' | 'source'> & { originalFileNames?: string[] }
type AssetFileNames<Info> = string | ((asset: Info) => string)

export interface NamingOptions {
  sanitizeFileName?: boolean | ((name: string) => string) | undefined
  hashCharacters?: string | undefined
}

export function nameRulesOf({ sanitizeFileName = true, hashCharacters }: NamingOptions): NameRules {
  const byDefault = (name: string): string => (sanitizeFileName ? name.replace(UNSAFE_IN_NAME, '_') : name)
  return { sanitize: typeof sanitizeFileName === 'function' ? sanitizeFileName : byDefault, hashCharacters }
}

/** Copies by descriptors, as Rollup's getters warn when they are read. */
function withHashInSource<Info extends AssetInfo>(asset: Info, hash: string): Info {
  const text = `${textOf(asset.source)}/*${hash}*/`
  const source = { value: typeof asset.source === 'string' ? text : Buffer.from(text), enumerable: true }
  return Object.create(Object.prototype, { ...Object.getOwnPropertyDescriptors(asset), source })
}

/** Wraps `assetFileNames`, to give a stylesheet that will change a hash of what it will become. */
export function withHashOfResult<Info extends AssetInfo>(
  assetFileNames: AssetFileNames<Info> = 'assets/[name]-[hash][extname]',
  earlySplitsOf: () => EarlySplits,
): (asset: Info) => string {
  const patternOf = typeof assetFileNames === 'function' ? assetFileNames : (): string => assetFileNames
  return (asset) => {
    const earlySplits = earlySplitsOf()
    const pattern = patternOf(asset)
    const name = givenName(asset) ?? 'asset'
    const path = fillName(pattern, earlySplits.rules.sanitize(name))
    if (!STYLESHEET.test(path)) return pattern
    // A function that gives no `[hash]` may hash the source by itself.
    const patternFor = (hash: string): string =>
      hasHash(pattern) ? pattern : patternOf(withHashInSource(asset, hash))
    const patternForParts = (): string | undefined => (patternFor('') === pattern ? pattern : undefined)
    const hash = earlySplits.hashOf({
      file: { source: asset.source, name, originalFileName: asset.originalFileNames?.[0] },
      path,
      patternForParts,
    })
    return hash ? fillHash(patternFor(hash), hash) : pattern
  }
}
