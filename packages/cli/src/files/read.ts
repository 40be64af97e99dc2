import { Buffer } from 'node:buffer'
import { closeSync, fstatSync, openSync, readFileSync, readSync, statSync } from 'node:fs'
import { fileError } from '../failure.ts'

// Over the most that core accepts, so it refuses a larger input without all of it being in memory.
const MOST_BYTES = 2 ** 27

/** A file's bytes. `shown` names it in an error. */
export function readInput(path: string, shown: string): Buffer {
  let file: number | undefined
  try {
    file = openSync(path, 'r')
    if (fstatSync(file).size <= MOST_BYTES) return readFileSync(file)
    const start = Buffer.allocUnsafe(MOST_BYTES)
    return start.subarray(0, readSync(file, start))
  } catch (error) {
    throw fileError(error, 'read', shown)
  } finally {
    if (file !== undefined) closeSync(file)
  }
}

/** What is in an output's place; undefined if that is not a file that can be read. */
export function readIfFile(path: string): Buffer | undefined {
  try {
    return statSync(path).isFile() ? readFileSync(path) : undefined
  } catch {
    return undefined
  }
}

export async function readStream(stream: AsyncIterable<Uint8Array>): Promise<Buffer> {
  const chunks: Uint8Array[] = []
  let length = 0
  for await (const chunk of stream) {
    chunks.push(chunk)
    length += chunk.length
    if (length > MOST_BYTES) break
  }
  return Buffer.concat(chunks)
}

/** Text as editors save it: UTF-8, or UTF-16 from PowerShell, perhaps with a byte-order mark. */
export function decodeText(bytes: Buffer): string {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)]
  return new TextDecoder(encoding).decode(bytes)
}
