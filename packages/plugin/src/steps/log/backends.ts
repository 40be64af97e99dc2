// Warnings for a build whose pages are written by something else, such as a backend or a framework.

import { PAGE } from '@css-splitter/site/links'
import { assetsOf, chunksOf, textOf } from '../../bundler/bundle.ts'
import { isPageChunk } from '../../bundler/chunk-graph.ts'
import type { Environment } from '../../bundler/environments.ts'
import type { ImportMapOptions } from '../../bundler/import-map.ts'
import { warnOnce } from '../../messages.ts'
import { type OpenOutput, splitSheetsOf } from '../../records/output.ts'
import type { HostTraits } from '../../records/rules.ts'
import { listedPartsOf } from '../../records/sheet.ts'

const IMPORT_MAP_TAG = /<script\b[^>]*\btype\s*=\s*["']?importmap/i

/** A chunk shows a page that Vite wrote, also if another plugin has since moved that page. */
const hasPageChunk = ({ bundle }: OpenOutput): boolean => chunksOf(bundle).some(isPageChunk)

function warnOfRefusedMap({ context, output }: OpenOutput, host: HostTraits): void {
  const message = `build.chunkImportMap is on, but the import map is an inline script, which a browser extension built with ${host.name} does not run. Its scripts will ask for files that do not exist. Turn build.chunkImportMap off.`
  warnOnce(context, output.warned, { message, pluginCode: 'import-map-unused' })
}

function warnOfUnusedMap(open: OpenOutput, mapName: string): void {
  const { context, bundle, output } = open
  const isInPage = (): boolean =>
    assetsOf(bundle, PAGE).some(({ source }) => IMPORT_MAP_TAG.test(textOf(source)))
  if (!bundle[mapName] || hasPageChunk(open) || isInPage()) return
  const message = `build.chunkImportMap is on, but no page of this build holds the import map. On a page without it, scripts ask for files that do not exist: visitors get 404s, and the app or its lazy routes do not start. Turn build.chunkImportMap off, unless your backend or framework prints ${mapName} in a <script type="importmap"> before every other script.`
  warnOnce(context, output.warned, { message, pluginCode: 'import-map-unused' })
}

function warnOfUnseenTemplate(open: OpenOutput): void {
  const { context, bundle, output } = open
  const sheet = !output.settings.hasOwnLoad && splitSheetsOf(output).find(listedPartsOf)
  if (!sheet || hasPageChunk(open) || assetsOf(bundle, PAGE).length > 0) return
  const message = `The manifest lists ${sheet.fileName} as ${listedPartsOf(sheet)!.length} files, and this build has no page that links them. Your template must link every file in css, in order. One that links only css[0] loses most of the rules. For example:
  for (const file of manifest[entry].css) html += \`<link rel="stylesheet" href="\${base}\${file}">\`
If your template does that, set load: 'link' to end this warning. If it can link only one file, set load: 'import'.`
  warnOnce(context, output.warned, { message, pluginCode: 'unseen-template' }, 'unseen-template')
}

export function warnOfUnseenPages(
  open: OpenOutput,
  environment: Environment,
  hosts: HostTraits[],
  importMap: ImportMapOptions | undefined,
): void {
  if (environment.isServer || environment.config.isWorker) return
  const extension = hosts.find((host) => host.refusesImportMap)
  if (importMap && extension) warnOfRefusedMap(open, extension)
  else if (importMap) warnOfUnusedMap(open, importMap.fileName)
  if (environment.build.manifest && !hosts.some((host) => host.writesLinks || host.linksAllCss))
    warnOfUnseenTemplate(open)
}
