import { Buffer } from 'node:buffer'
import { addSegment, GenMapping, setSourceContent, toEncodedMap } from '@jridgewell/gen-mapping'
import {
  FlattenMap,
  type SectionedSourceMapInput,
  type TraceMap,
  traceSegment,
} from '@jridgewell/trace-mapping'
import { excerpt } from '../diagnostics/diagnostic.ts'
import { optionError } from '../diagnostics/error.ts'
import { floorIndex, Lines } from '../diagnostics/lines.ts'
import { splitPath, urlOf } from '../imports/names.ts'
import type { Settings, SourceMap } from '../options/types.ts'
import { mapComments } from '../read/comments.ts'
import type { Source } from '../read/read.ts'
import { type Tree, walk } from '../read/tree.ts'
import type { Draft } from '../rewrite/draft.ts'
import type { Body } from './parts.ts'

/** The comment that points a browser at a file's map, which is named after the file. */
export function mapLink(fileName: string): string {
  return `\n/*# sourceMappingURL=${urlOf(fileName)}.map */`
}

/** The address in a sheet's last `sourceMappingURL` comment. */
export function mapUrlOf(tree: Tree): string | undefined {
  return mapComments(tree).at(-1)?.url
}

/** The JSON in a `data:` address; undefined for any other address. */
export function inlineMap(url: string | undefined): string | undefined {
  const header = url && /^data:[^,]*,/i.exec(url)?.[0]
  if (!header) return undefined
  const data = url.slice(header.length)
  if (/;base64,$/i.test(header)) return Buffer.from(data, 'base64').toString()
  return data.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString())
}

function ownMap({ tree }: Source, { sourceMap, fileName }: Settings): TraceMap | undefined {
  const given = sourceMap === true ? inlineMap(mapUrlOf(tree)) : sourceMap
  if (!given) return undefined
  try {
    const map = new FlattenMap(given as SectionedSourceMapInput)
    if (map.version !== 3 || !Array.isArray(map.sources)) throw new Error('it is not a version 3 map')
    traceSegment(map, 0, 0)
    return map
  } catch (error) {
    const cause = excerpt(error instanceof Error ? error.message : String(error))
    throw optionError(
      `The sheet's source map cannot be read (${cause}). Make it anew, or turn sourceMap off.`,
      fileName,
    )
  }
}

/** Gives a function that maps each rule and declaration of a part to the source, or through it to its own. */
export function makeMapper(
  source: Source,
  draft: Draft,
  settings: Settings,
): (body: Body, name: string) => SourceMap {
  const chained = ownMap(source, settings)
  const sourceName = splitPath(settings.fileName)[1]
  const { lines } = source.locator
  const starts: number[] = []
  walk(draft.tree.nodes, (node) => void starts.push(node.start))

  return (body, fileName) => {
    const map = new GenMapping({ file: splitPath(fileName)[1] })
    const partLines = new Lines(body.code)
    const described = new Set<string>()
    const add = (at: number, offset: number): void => {
      const line = partLines.lineAt(at)
      const column = at - partLines.startOf(line)
      const sourceLine = lines.lineAt(offset)
      const own = [0, 0, sourceLine, offset - lines.startOf(sourceLine)] as const
      const [, index, toLine, toColumn] = chained ? (traceSegment(chained, own[2], own[3]) ?? []) : own
      if (index === undefined) return addSegment(map, line, column)
      const name = chained ? (chained.resolvedSources[index] ?? '') : sourceName
      addSegment(map, line, column, name, toLine!, toColumn!)
      if (described.has(name)) return
      described.add(name)
      setSourceContent(map, name, chained ? (chained.sourcesContent?.[index] ?? null) : source.text)
    }
    for (const { start, end, at } of body.stretches()) {
      for (let index = floorIndex(starts, start - 1) + 1; (starts[index] ?? end) < end; index++) {
        add(at + starts[index]! - start, draft.toSource(starts[index]!))
      }
    }
    const { file, sources, sourcesContent = [], mappings } = toEncodedMap(map)
    return {
      version: 3,
      file,
      sources: [...sources],
      sourcesContent: [...sourcesContent],
      names: [],
      mappings,
    }
  }
}
