import { Buffer } from 'node:buffer'
import type { Settings } from '../../options/types.ts'
import { openingComment } from '../../read/scan/comments.ts'
import { openingCharset, type Tree } from '../../read/scan/tree.ts'
import { cacheQuery } from '../imports/cache-token.ts'
import { type Namer, urlOf } from '../imports/names.ts'
import { buildImportTree, type ImportNode } from '../imports/tree.ts'
import type { OutputFile } from './output.ts'
import type { Body } from './parts.ts'
import { mapLink, type Mapper } from './source-map.ts'

interface Rendering {
  tree: Tree
  settings: Settings
  namer: Namer
  mapOf: Mapper | undefined
  linkMaps: boolean
  /** A byte-order mark that opens every file, or nothing. */
  mark: string
  queryOf: ((fileName: string) => string) | undefined
  /** Whether there is an entry even for one part, as the part lacks the opening comment. */
  keepsEntry: boolean
}

/** The address by which a generated file imports another. Each query starts with its `?`. */
export function importAddressOf(fileName: string, queries: (string | undefined)[]): string {
  const joined = queries.flatMap((query) => query?.slice(1) || []).join('&')
  // The caller's query is not yet known to be safe in a CSS string.
  return urlOf(fileName) + (joined && `?${joined.replace(/["\\\s<]/g, encodeURIComponent)}`)
}

/** Names the parts and adds the files that import them. A name's hash covers all that its file imports. */
export function renderFiles(
  bodies: readonly Body[],
  rendering: Rendering,
): Record<'files' | 'parts', OutputFile[]> {
  const { tree, settings, namer, mapOf, linkMaps, mark, queryOf, keepsEntry } = rendering
  const { entry, lastIndex } =
    bodies.length === 1 && keepsEntry
      ? { entry: { index: 0, children: [{ index: 1, part: 0, children: [] }] }, lastIndex: 1 }
      : buildImportTree(bodies.length, settings.maxImports)
  const charset = tree.text.slice(0, openingCharset(tree)?.end ?? 0)
  const tokenQuery = cacheQuery(settings)
  const lineEnd = settings.compress && settings.compressLineBreak < 0 ? '' : '\n'
  const files = Array.from<OutputFile>({ length: lastIndex + 1 })
  const parts: OutputFile[] = []

  const nameOf = ({ index }: ImportNode, content: string): string =>
    index === 0
      ? namer.entryName
      : namer.partName(String(index).padStart(String(lastIndex).length, '0'), content)

  const renderPart = (node: ImportNode, body: Body): OutputFile => {
    const code = mark + body.code
    const fileName = nameOf(node, linkMaps ? code + mapLink('') : code)
    const link = linkMaps ? mapLink(fileName) : ''
    const file = {
      fileName,
      code: code + link,
      imports: [],
      size: { ...body.size, bytes: body.size.bytes + Buffer.byteLength(mark + link) },
      ...(body.media !== undefined && { media: body.media }),
      ...(mapOf && { map: mapOf(body, fileName) }),
    }
    parts.push(file)
    return file
  }

  const importOf = (fileName: string): string =>
    `@import "${importAddressOf(fileName, [queryOf?.(fileName), tokenQuery])}";`

  const renderImports = (node: ImportNode): OutputFile => {
    const imports = node.children.map((child) => render(child).fileName)
    const comment = node.index === 0 ? openingComment(tree)?.text : ''
    const lines = [charset, comment, ...imports.map(importOf)]
    const code = mark + lines.filter(Boolean).join(lineEnd) + lineEnd
    const size = { rules: imports.length + (charset ? 1 : 0), selectors: 0, bytes: Buffer.byteLength(code) }
    return { fileName: nameOf(node, code), code, imports, size }
  }

  const render = (node: ImportNode): OutputFile =>
    (files[node.index] = node.part === undefined ? renderImports(node) : renderPart(node, bodies[node.part]!))

  render(entry)
  return { files, parts }
}
