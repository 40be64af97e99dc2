import type { ResolvedConfig } from 'vite'
import { findPlugin } from '../bundler/plugin-list.ts'
import type { Host } from './host.ts'
import { listForDiscarding } from './inlining.ts'

export function reactRouter(config: ResolvedConfig): Host | undefined {
  if (!findPlugin(config, 'react-router')) return undefined
  return {
    name: 'React Router',
    writesLinks: true,
    // It deletes the server build's stylesheets, and moves its assets to the client's folder.
    beforeManifest(open) {
      if (open.output.rules.isServer) listForDiscarding(open, () => true)
    },
  }
}
