import { mapLink, type SheetResult, splitPath, stemOf } from '@css-splitter/core/splitting'
import { fillHash } from './asset-names.ts'
import type { Build } from './build.ts'
import { type Asset, assetsOf, type Bundle, chunksOf, type Context, givenName, textOf } from './bundle.ts'
import { fail, warnAll } from './diagnostics.ts'
import { findOwnMap, type OwnMap } from './maps.ts'
import { digest, editAndSplit, withoutMarker } from './sheet.ts'

/** A sheet that was split when it was named, before it reached the bundle. */
interface Prepared {
  /** Throws what splitting threw. */
  outcome(): SheetResult
  partNames: string[]
  hash: string | undefined
  isHashInName: boolean
}

/** The CSS of one output of a build: one format, of one environment, on one run. */
export class Output {
  /** The parts of each split sheet, by its entry's name. */
  readonly parts = new Map<string, string[]>()
  /** The entries that chunks still list, so that a page must not list their parts as well. */
  readonly keptAsImports = new Set<string>()
  /** What each CSS file that was changed or added holds. */
  readonly written = new Map<string, string>()
  readonly #build: Build
  readonly #prepared = new Map<string, Prepared>()
  readonly #takenNames = new Set<string>()
  readonly #handled = new Set<string>()

  constructor(build: Build) {
    this.#build = build
  }

  /** A hash of all that will be written for a sheet; undefined if it will be left as it is. */
  hashOf(source: string | Uint8Array, path: string, name: string): string | undefined {
    const css = withoutMarker(source)
    const key = digest(css)
    if (!this.#build.settings.accepts(fillHash(path, key))) return undefined
    if (!this.#prepared.has(key)) this.#prepared.set(key, this.#prepare(css, path, stemOf(name)))
    return this.#prepared.get(key)!.hash
  }

  /** The hashes of the changed sheets named so far: all, or those that their file names do not show. */
  hashes(which: 'all' | 'hidden'): string[] {
    const prepared = [...this.#prepared.values()].filter(
      ({ isHashInName }) => which === 'all' || !isHashInName,
    )
    return prepared.flatMap(({ hash }) => hash ?? []).sort()
  }

  /** Splits the CSS assets that have appeared since the last call. */
  splitAssets(context: Context, bundle: Bundle): void {
    const sheets = assetsOf(bundle, /\.css$/i)
      .filter(({ fileName }) => !this.#handled.has(fileName) && this.#build.settings.accepts(fileName))
      .map((asset) => ({ asset, css: withoutMarker(asset.source) }))
      .filter(({ asset, css }) => !this.#build.isFromWorker(asset.fileName, css))
      .map((sheet) => ({ ...sheet, key: digest(sheet.css) }))
    // Another plugin may have changed a sheet since it was named.
    const keys = new Set(sheets.map(({ key }) => key))
    for (const key of this.#prepared.keys()) if (!keys.has(key)) this.#discard(key)
    for (const { asset, css, key } of sheets) {
      try {
        const map = findOwnMap(css, { ...this.#build.settings.core, fileName: asset.fileName }, bundle)
        // A map in another asset could not be seen at naming.
        if (map?.asset) this.#discard(key)
        const prepared = this.#prepared.get(key)
        this.#prepared.delete(key)
        const result =
          prepared?.outcome() ?? this.#split(css, asset.fileName, stemOfAsset(asset, bundle), map)
        this.#write(context, bundle, asset, result, map)
      } catch (error) {
        fail(context, error, asset.fileName)
      }
    }
  }

  #discard(key: string): void {
    for (const name of this.#prepared.get(key)?.partNames ?? []) this.#takenNames.delete(name.toLowerCase())
    this.#prepared.delete(key)
  }

  #prepare(css: string | Uint8Array, path: string, stem: string): Prepared {
    const { settings } = this.#build
    const isHashInName = path.includes('[hash')
    try {
      const result = this.#split(css, path, stem, findOwnMap(css, { ...settings.core, fileName: path }, {}))
      const [entry, ...others] = result.files
      const contents = [
        entry!.code,
        ...others.flatMap(({ fileName, code }) => [splitPath(fileName)[1], code]),
      ]
      // The options count too, in case the sheet has to be split again when it reaches the bundle.
      const hash = result.untouched ? undefined : digest(css, settings.fingerprint, contents.join('\0'))
      return { outcome: () => result, partNames: others.map(({ fileName }) => fileName), hash, isHashInName }
    } catch (error) {
      // Only `generateBundle` can fail the build in the bundler's own way.
      const outcome = (): never => {
        throw error
      }
      return { outcome, partNames: [], hash: undefined, isHashInName }
    }
  }

  #split(css: string | Uint8Array, fileName: string, stem: string, map: OwnMap | undefined): SheetResult {
    const { settings } = this.#build
    const sourceMap = settings.sourceMap !== false && (map?.json ?? settings.sourceMap ?? false)
    const host = { entryName: fileName, stem, takenNames: this.#takenNames, linkMaps: map?.isLinked ?? true }
    return editAndSplit(css, { ...settings, core: { ...settings.core, fileName, sourceMap } }, host)
  }

  #write(context: Context, bundle: Bundle, asset: Asset, result: SheetResult, map: OwnMap | undefined): void {
    const entryName = asset.fileName
    const [entry] = result.files
    const finalName = (name: string): string =>
      name === entry!.fileName ? entryName : splitPath(entryName)[0] + splitPath(name)[1]
    this.#handled.add(entryName)
    if (this.#build.record(entryName, result, finalName)) warnAll(context, result.warnings, entryName)
    if (result.untouched) return

    const emit = (fileName: string, source: string): void => {
      const existing = bundle[fileName]
      if (!existing) context.emitFile({ type: 'asset', fileName, source })
      else if (existing.type === 'asset' && (fileName === entryName || existing === map?.asset))
        existing.source = source
      else if (existing.type === 'chunk' || textOf(existing.source) !== source) {
        const message = `${entryName}: the build already has another "${fileName}". Change outputPartNamePattern so that names differ.`
        context.error({ message, pluginCode: 'name-collision' })
      }
    }
    if (map?.asset && !(entry!.map && map.asset.fileName === `${entryName}.map`))
      delete bundle[map.asset.fileName]
    for (const file of result.files) {
      const fileName = finalName(file.fileName)
      const code = file.map ? file.code.replace(mapLink(file.fileName), () => mapLink(fileName)) : file.code
      emit(fileName, code)
      if (file.map) emit(`${fileName}.map`, JSON.stringify({ ...file.map, file: splitPath(fileName)[1] }))
      this.#handled.add(fileName)
      this.written.set(fileName, code)
    }
    if (result.depth > 0)
      this.parts.set(
        entryName,
        result.parts.map(({ fileName }) => finalName(fileName)),
      )
  }
}

/** What `{fileName}` stands for. It must hold no hash of the whole sheet, or an edit would rename every part. */
function stemOfAsset(asset: Asset, bundle: Bundle): string {
  const stem = stemOf(asset.fileName)
  // rollup-plugin-postcss names a sheet after its chunk's file.
  const chunk = chunksOf(bundle).find(({ fileName }) => stemOf(fileName) === stem)
  const name = givenName(asset) ?? (chunk && `${chunk.name}.css`)
  return name && stem.includes(stemOf(name)) ? stemOf(name) : stem
}
