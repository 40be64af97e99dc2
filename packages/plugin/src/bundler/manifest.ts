// The manifest has a CSS input as a record whose `file` is the stylesheet, which no chunk's metadata can change. So the
// plugin edits the manifest's asset. Vite emits it after every `generateBundle` but those with `order: 'post'`.
//
// Holds for: Vite 5.4 to 8.4.
// Source: https://github.com/vitejs/vite/blob/main/packages/vite/src/node/plugins/manifest.ts
// Test: backends.test.ts

import type { ManifestChunk } from 'vite'
import { type Asset, textOf } from './bundle.ts'
import type { Environment } from './environments.ts'

export function manifestNameOf({ build: { manifest } }: Environment): string | undefined {
  return manifest === true ? '.vite/manifest.json' : manifest || undefined
}

export function readManifest(asset: Asset): Record<string, ManifestChunk> {
  return JSON.parse(textOf(asset.source))
}

/** In Vite's own layout. */
export function manifestTextOf(manifest: Record<string, ManifestChunk>): string {
  return JSON.stringify(manifest, null, 2)
}
