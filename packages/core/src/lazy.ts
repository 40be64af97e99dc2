import { createRequire } from 'node:module'

interface Libraries {
  '@exodus/bytes/encoding.js': typeof import('@exodus/bytes/encoding.js')
  '@jridgewell/gen-mapping': typeof import('@jridgewell/gen-mapping')
  '@jridgewell/trace-mapping': typeof import('@jridgewell/trace-mapping')
  lightningcss: typeof import('lightningcss')
  'mdn-data/css/selectors.json': Record<string, unknown>
  'node:crypto': typeof import('node:crypto')
  'node:zlib': typeof import('node:zlib')
}

const require = createRequire(import.meta.url)

/** Loads a library at its first use. Most runs need few of these, and loading them all takes as long as a split. */
export function library<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  return require(name)
}
