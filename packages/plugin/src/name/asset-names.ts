import { type Asset, givenName, textOf } from '../bundle.ts'
import { fillHash, fillName } from './pattern.ts'
import type { SheetHashes } from './sheet-hashes.ts'

/** What Rollup and Rolldown replace in a file's name by default. */
const UNSAFE_IN_NAME = /[\p{Cc}"#$%&*+,:;<=>?[\]^`{|}]/gu

type AssetInfo = Pick<Asset, 'names' | 'name' | 'source'>
type AssetFileNames<Info> = string | ((asset: Info) => string)

/** The bundler's `sanitizeFileName` option, as a function. */
export function sanitizerOf(option: boolean | ((name: string) => string) = true): (name: string) => string {
  if (typeof option === 'function') return option
  return (name) => (option ? name.replace(UNSAFE_IN_NAME, '_') : name)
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
  hashesOf: () => SheetHashes,
): (asset: Info) => string {
  const patternOf = typeof assetFileNames === 'function' ? assetFileNames : (): string => assetFileNames
  return (asset) => {
    const hashes = hashesOf()
    const pattern = patternOf(asset)
    const name = givenName(asset) ?? 'asset'
    const path = fillName(pattern, hashes.rules.sanitize(name))
    const hash = /\.css$/i.test(path) && hashes.hashOf(asset.source, path, name)
    if (!hash) return pattern
    // A function that gives no `[hash]` may hash the source by itself.
    return fillHash(pattern.includes('[hash') ? pattern : patternOf(withHashInSource(asset, hash)), hash)
  }
}
