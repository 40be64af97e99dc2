import { getOrInsert } from '@css-splitter/core/collections'
import type { Addresses } from './addresses.ts'
import type { SiteFiles } from './files.ts'
import { filesMeantBy, scriptsNamedIn } from './mentions.ts'

/** Which scripts a page can come to run: those that it names, and those that they name. */
export class ScriptGraph {
  readonly #files: SiteFiles
  readonly #addresses: Addresses
  readonly #named = new Map<string, string[]>()

  constructor(files: SiteFiles, addresses: Addresses) {
    this.#files = files
    this.#addresses = addresses
  }

  scriptsOf(page: string): Set<string> {
    const scripts = new Set(this.#scriptsNamedBy(page))
    // The loop also visits the scripts that it adds.
    for (const script of scripts) for (const next of this.#scriptsNamedBy(script)) scripts.add(next)
    return scripts
  }

  #scriptsNamedBy(fileName: string): string[] {
    return getOrInsert(this.#named, fileName, () =>
      scriptsNamedIn(this.#files.text(fileName) ?? '')
        .flatMap(({ address }) => filesMeantBy(address, fileName, this.#addresses))
        .filter((name) => this.#files.names.has(name)),
    )
  }
}
