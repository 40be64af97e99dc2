import { isUtf8 } from 'node:buffer'
import { type Bundle, textOf } from '../bundle.ts'

export const COMPRESSED = /\.(gz|br|zstd?|deflate)$/i

type Reader = () => string | Uint8Array

function decompress(bytes: Uint8Array): Buffer | undefined {
  const { brotliDecompressSync, unzipSync } = process.getBuiltinModule('node:zlib')
  for (const unpack of [unzipSync, brotliDecompressSync]) {
    try {
      return unpack(bytes)
    } catch {
      // It has another format.
    }
  }
  return undefined
}

/** The sheets, pages, scripts and manifests of a finished output. A compressed file stands in for its deleted original. */
export class FinishedFiles {
  readonly #readers = new Map<string, Reader>()

  constructor(files: Iterable<[name: string, read: Reader]>) {
    for (const [name, read] of files) {
      const original = name.replace(COMPRESSED, '')
      if (original === name || !this.has(original)) this.#readers.set(original, read)
    }
  }

  has(name: string): boolean {
    return this.#readers.has(name)
  }

  names(extension: RegExp): string[] {
    return [...this.#readers.keys()].filter((name) => extension.test(name)).sort()
  }

  /** Undefined for a file that is absent, or is not text in a form that can be read here. */
  text(name: string): string | undefined {
    const content = this.#readers.get(name)?.()
    if (content === undefined || typeof content === 'string') return content
    if (isUtf8(content)) return textOf(content)
    const unpacked = decompress(content)
    // A page in a legacy encoding still has its addresses in ASCII.
    return (unpacked ?? (/\.html?$/i.test(name) ? Buffer.from(content) : undefined))?.toString()
  }
}

export function filesInBundle(bundle: Bundle): FinishedFiles {
  return new FinishedFiles(
    Object.values(bundle).map((file) => [
      file.fileName,
      () => (file.type === 'asset' ? file.source : file.code),
    ]),
  )
}
