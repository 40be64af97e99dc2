// Vite ends each chunk's CSS with a comment that only serves to change its hash, and removes that comment after the
// plugin has split the stylesheet. It must not get into a part, where Vite would remove it too and falsify the hash.
//
//   .a{top:0}/*$vite$:1*/   →   .a{top:0}
//
// Holds for: Vite 5.4 to 8.4.
// Source: https://github.com/vitejs/vite/blob/main/packages/vite/src/node/plugins/css.ts (viteHashUpdateMarker)
// Test: vite-versions.test.ts

import type { Content } from './bundle.ts'

const HASH_MARKER = /\/\*\$vite\$:\d+\*\//g

export function withoutHashMarker(source: Content): Content {
  if (typeof source === 'string') return source.replace(HASH_MARKER, '')
  const bytes = Buffer.from(source.buffer, source.byteOffset, source.byteLength)
  return bytes.includes('/*$vite$:')
    ? Buffer.from(bytes.toString('latin1').replace(HASH_MARKER, ''), 'latin1')
    : bytes
}
