// The bundler hashes a stylesheet before a plugin may change it, and does not follow a later rename, so one name could
// come to stand for two contents. But it first asks `assetFileNames` for a pattern, and shows it the stylesheet. The
// plugin wraps that function, and answers with a hash of the result in place of `[hash]`:
//
//   assets/[name]-[hash][extname]   →   assets/[name]-3f9a01bc[extname]
//
// Holds for: Vite 5.4 to 8.4, Rollup 4 and 5.
// Source: https://github.com/rollup/rollup/blob/master/src/utils/FileEmitter.ts
// Test: names.test.ts, vite-versions.test.ts

import { STYLESHEET } from '@css-splitter/site/links'
import {
  type Asset,
  type Content,
  givenName,
  type OutputOptions,
  type PluginContext,
  textOf,
} from './bundle.ts'
import { fillHash, fillName, hasHashPlaceholder, type NameRules } from './name-patterns.ts'

/** What Rollup and Rolldown replace in a file's name by default. */
const UNSAFE_IN_NAME = /[\p{Cc}"#$%&*+,:;<=>?[\]^`{|}]/gu

type AssetInfo = Pick<Asset, 'names' | 'name' | 'source'> & { originalFileNames?: string[] }
type NamingOptions = Pick<OutputOptions, 'sanitizeFileName' | 'hashCharacters'>

/** A stylesheet as it was given to `emitFile`. */
export interface EmittedAsset {
  source: Content
  name: string
  originalFileName: string | undefined
}

/** A stylesheet that the bundler is about to name. */
export interface AssetToName {
  emitted: EmittedAsset
  /** Its name in the output, with `[hash]` left in it. */
  namePattern: string
  /** What `assetFileNames` gave for it; undefined if that depends on its text, so that parts cannot use it. */
  patternForParts(): string | undefined
}

export function nameRulesOf({
  sanitizeFileName = true,
  hashCharacters = 'base64',
}: NamingOptions): NameRules {
  const byDefault = (name: string): string => (sanitizeFileName ? name.replace(UNSAFE_IN_NAME, '_') : name)
  return { sanitize: typeof sanitizeFileName === 'function' ? sanitizeFileName : byDefault, hashCharacters }
}

/** Copies by descriptors, as Rollup's getters warn when they are read. */
function withHashInSource<Info extends AssetInfo>(asset: Info, hash: string): Info {
  const text = `${textOf(asset.source)}/*${hash}*/`
  const source = { value: typeof asset.source === 'string' ? text : Buffer.from(text), enumerable: true }
  return Object.create(Object.prototype, { ...Object.getOwnPropertyDescriptors(asset), source })
}

/** Wraps an output's `assetFileNames`. `hashOf` gives undefined for a stylesheet that keeps the bundler's hash. */
export function withStylesheetHashes<Info extends AssetInfo>(
  options: NamingOptions & { assetFileNames?: string | ((asset: Info) => string) },
  hashOf: (asset: AssetToName, rules: NameRules) => string | undefined,
): (asset: Info) => string {
  const { assetFileNames = 'assets/[name]-[hash][extname]' } = options
  const patternOf = typeof assetFileNames === 'function' ? assetFileNames : (): string => assetFileNames
  const rules = nameRulesOf(options)
  return (asset) => {
    const pattern = patternOf(asset)
    const name = givenName(asset) ?? 'asset'
    const namePattern = fillName(pattern, rules.sanitize(name))
    if (!STYLESHEET.test(namePattern)) return pattern
    // A function that gives no `[hash]` may hash the source by itself.
    const patternFor = (hash: string): string =>
      hasHashPlaceholder(pattern) ? pattern : patternOf(withHashInSource(asset, hash))
    const patternForParts = (): string | undefined => (patternFor('') === pattern ? pattern : undefined)
    const emitted = { source: asset.source, name, originalFileName: asset.originalFileNames?.[0] }
    const hash = hashOf({ emitted, namePattern, patternForParts }, rules)
    return hash ? fillHash(patternFor(hash), hash) : pattern
  }
}

/** The name that the bundler gave an asset. One with the text of an earlier asset is that asset, so nothing is added. */
export function fileNameOf(context: PluginContext, emitted: EmittedAsset): string {
  return context.getFileName(context.emitFile({ type: 'asset', ...emitted }))
}
