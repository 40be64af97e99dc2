// Workbox lists the files to precache by searching the output folder. Its `globIgnores` option would leave some out, but
// vite-plugin-pwa keeps its options from other plugins. So Workbox's search is wrapped, and drops them from its result.
//
// Holds for: workbox-build 7.4.
// Source: https://github.com/GoogleChrome/workbox/blob/v7/packages/workbox-build/src/lib/get-file-details.ts
// Test: workbox.test.ts, hosts-precache.spec.ts

import { AsyncLocalStorage } from 'node:async_hooks'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { memoize } from '@css-splitter/core/collections'
import type { ResolvedConfig } from 'vite'

interface SearchModule {
  getFileDetails(options: { globDirectory: string }): { globbedFileDetails: { file: string }[] }
}

/** One Workbox serves every build in the process, so the paths hold only within the call that they were given for. */
const pathsToLeaveOut = new AsyncLocalStorage<Set<string>>()

const wrapOnce = memoize((search: SearchModule): void => {
  const { getFileDetails } = search
  search.getFileDetails = (options) => {
    const found = getFileDetails(options)
    const leftOut = pathsToLeaveOut.getStore()
    if (!leftOut) return found
    const kept = found.globbedFileDetails.filter(
      ({ file }) => !leftOut.has(resolve(options.globDirectory, file)),
    )
    return { ...found, globbedFileDetails: kept }
  }
})

/** Wraps the Workbox of the vite-plugin-pwa that this file would import. Gives whether there is one. */
function wrapWorkboxSeenFrom(importer: string): boolean {
  try {
    const pwaPath = createRequire(importer).resolve('vite-plugin-pwa')
    const search = createRequire(pwaPath)('workbox-build/build/lib/get-file-details.js')
    if (typeof search.getFileDetails !== 'function') return false
    wrapOnce(search)
    return true
  } catch {
    // Not installed there, or a Workbox with other files.
    return false
  }
}

/** Makes `withoutPrecaching` work for this project. Gives false if its Workbox was not found. */
export function wrapWorkbox({ configFile, root }: ResolvedConfig): boolean {
  // Under pnpm, a plugin that a framework's module depends on is found only from another installed package.
  const importers = [configFile ?? join(root, 'package.json'), import.meta.url]
  return importers.map(wrapWorkboxSeenFrom).includes(true)
}

export function withoutPrecaching<Result>(paths: string[], run: () => Result): Result {
  return pathsToLeaveOut.run(new Set(paths.map((path) => resolve(path))), run)
}
