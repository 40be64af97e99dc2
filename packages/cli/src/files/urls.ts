import { posix } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'

/** The file that an address in a source names. Undefined if it needs a server to mean anything. */
export function localPath(url: string, sourcePath: string): string | undefined {
  try {
    return url.startsWith('/') ? undefined : fileURLToPath(new URL(url, pathToFileURL(sourcePath)))
  } catch {
    return undefined
  }
}

/** A file URL as its root, which on Windows is a drive or a server's share, and its path from there. */
function splitRoot({ host, pathname }: URL): [root: string, path: string] {
  const volume = (host ? /^\/[^/]*/ : /^\/[a-z]:(?=\/)/i).exec(pathname)?.[0] ?? ''
  return [(host + volume).toLowerCase(), pathname.slice(volume.length)]
}

/** The address of one file from another. It stays absolute if they have different roots. */
export function relativeUrl(from: URL, to: URL): string {
  const [fromRoot, fromPath] = splitRoot(from)
  const [toRoot, toPath] = splitRoot(to)
  if (fromRoot !== toRoot) return to.href
  const path = posix.relative(posix.dirname(fromPath), toPath)
  // What stands before a colon would be read as a scheme.
  return (/^[^/]*:/.test(path) ? `./${path}` : path) + to.search + to.hash
}
