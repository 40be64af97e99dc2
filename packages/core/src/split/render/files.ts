import { Buffer } from 'node:buffer'
import { cacheQuery } from '../imports/cache-token.ts'
import { type Namer, urlOf } from '../imports/names.ts'
import { buildImportTree, type ImportNode } from '../imports/tree.ts'
import type { Settings } from '../../options/types.ts'
import { openingComment } from '../../read/scan/comments.ts'
import { openingCharset } from '../../read/prologue.ts'
import type { Tree } from '../../read/scan/tree.ts'
import type { OutputFile } from './output.ts'
import type { Body } from './parts.ts'
import { mapLink, type Mapper } from './source-map.ts'

export interface Rendering {
  tree: Tree
  settings: Settings
  namer: Namer
  mapOf: Mapper | undefined
  linkMaps: boolean
  /** Whether there is an entry even for one part, as the part lacks the opening comment. */
  keepsEntry: boolean
}

/** Names the parts and adds the files that import them. A name's hash covers all that its file imports. */
export function renderFiles(
  bodies: readonly Body[],
  rendering: Rendering,
): Record<'files' | 'parts', OutputFile[]> {
  const { tree, settings, namer, mapOf, linkMaps, keepsEntry } = rendering
  const { entry, lastIndex } =
    bodies.length === 1 && keepsEntry
      ? { entry: { index: 0, children: [{ index: 1, part: 0, children: [] }] }, lastIndex: 1 }
      : buildImportTree(bodies.length, settings.maxImports)
  const charset = tree.text.slice(0, openingCharset(tree)?.end ?? 0)
  const query = cacheQuery(settings)
  const lineEnd = settings.compress && settings.compressLineBreak < 0 ? '' : '\n'
  const files = Array.from<OutputFile>({ length: lastIndex + 1 })
  const parts: OutputFile[] = []

  const nameOf = ({ index }: ImportNode, content: string): string =>
    index === 0
      ? namer.entryName
      : namer.partName(String(index).padStart(String(lastIndex).length, '0'), content)

  const renderPart = (node: ImportNode, body: Body): OutputFile => {
    const fileName = nameOf(node, linkMaps ? body.code + mapLink('') : body.code)
    const link = linkMaps ? mapLink(fileName) : ''
    const size = { ...body.size, bytes: body.size.bytes + link.length }
    const file = {
      fileName,
      code: body.code + link,
      imports: [],
      size,
      ...(mapOf && { map: mapOf(body, fileName) }),
    }
    parts.push(file)
    return file
  }

  const renderImports = (node: ImportNode): OutputFile => {
    const imports = node.children.map((child) => render(child).fileName)
    const comment = node.index === 0 ? openingComment(tree)?.text : ''
    const lines = [charset, comment, ...imports.map((name) => `@import "${urlOf(name)}${query}";`)]
    const code = lines.filter(Boolean).join(lineEnd) + lineEnd
    const size = { rules: imports.length + (charset ? 1 : 0), selectors: 0, bytes: Buffer.byteLength(code) }
    return { fileName: nameOf(node, code), code, imports, size }
  }

  const render = (node: ImportNode): OutputFile =>
    (files[node.index] = node.part === undefined ? renderImports(node) : renderPart(node, bodies[node.part]!))

  render(entry)
  return { files, parts }
}
