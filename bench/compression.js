import { brotliCompressSync, constants, gzipSync } from 'node:zlib'

const brotli = (quality) => (text) =>
  brotliCompressSync(text, { params: { [constants.BROTLI_PARAM_QUALITY]: quality } })

const codec = (name, encoding, compress) => {
  // Most files are the same from one build to the next.
  const sizes = new Map()
  const sizeOf = (text) => sizes.get(text) ?? sizes.set(text, compress(text).length).get(text)
  return { name, encoding, compress, size: (texts) => texts.reduce((sum, text) => sum + sizeOf(text), 0) }
}

export const GZIP = codec('gzip', 'gzip', (text) => gzipSync(text))
/** About what a host uses when it compresses on request. */
export const BROTLI = codec('brotli at quality 5', 'br', brotli(5))
/** What files compressed ahead of time get. */
export const BEST_BROTLI = codec('brotli at quality 11', 'br', brotli(11))
