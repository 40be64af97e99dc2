import { posix } from 'node:path'
import { type Asset, givenName } from '../bundle.ts'

const HASH = /\[hash(?::(\d+))?\]/g

type AssetInfo = Pick<Asset, 'names' | 'name' | 'source'>
type AssetFileNames<Info> = string | ((asset: Info) => string)

export function fillHash(pattern: string, hash: string): string {
  return pattern.replace(HASH, (_, length: string | undefined) => hash.slice(0, Number(length ?? 8)))
}

/** An `assetFileNames` pattern with all but its hash filled in. */
function fillName(pattern: string, name: string): string {
  const ext = posix.extname(name)
  const stem = name.slice(0, name.length - ext.length)
  const values: Record<string, string> = { name: stem, extname: ext, ext: ext.slice(1) }
  return pattern.replace(/\[(name|extname|ext)\]/g, (_, key: string) => values[key]!)
}

/** Wraps `assetFileNames`, to give a sheet that will change the hash that `hashOf` finds for it. */
export function withHonestHashes<Info extends AssetInfo>(
  assetFileNames: AssetFileNames<Info> = 'assets/[name]-[hash][extname]',
  hashes: () => { hashOf(source: string | Uint8Array, path: string, name: string): string | undefined },
): (asset: Info) => string {
  return (asset) => {
    const pattern = typeof assetFileNames === 'function' ? assetFileNames(asset) : assetFileNames
    const name = givenName(asset) ?? 'asset'
    const path = fillName(pattern, name)
    const hash = /\.css$/i.test(path) && hashes().hashOf(asset.source, path, name)
    return hash ? fillHash(pattern, hash) : pattern
  }
}
