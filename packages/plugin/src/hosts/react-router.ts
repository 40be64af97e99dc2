import type { ResolvedConfig } from 'vite'
import { findPlugin, type Host } from './host.ts'
import { listAsAssets, listForDiscarding } from './manifest.ts'
import { splitSheetsOf } from './split-sheets.ts'

export function reactRouter(config: ResolvedConfig): Host | undefined {
  if (!findPlugin(config, 'react-router')) return undefined
  return {
    name: 'React Router',
    dropsMedia: true,
    // It deletes the server build's sheets, and moves its assets to the client's folder.
    beforeManifest(built) {
      if (!built.isServer) return
      const importedAsUrls = splitSheetsOf(built).filter(({ isUrl }) => isUrl)
      listAsAssets(built.bundle, importedAsUrls)
      listForDiscarding(built, () => true)
    },
  }
}
