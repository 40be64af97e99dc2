import { unplacedError } from '../../diagnostics/error.ts'
import { Lines } from '../../diagnostics/lines.ts'
import { excerpt } from '../../diagnostics/wording.ts'
import { library } from '../../lazy.ts'
import type { Settings, SourceMap } from '../../options/types.ts'
import type { Source } from '../../read/read.ts'
import { walk } from '../../read/scan/tree.ts'
import { floorIndex } from '../../search.ts'
import { baseNameOf, urlOf } from '../imports/names.ts'
import type { Draft } from '../rewrite/draft.ts'
import { inlineMapOf } from './own-map.ts'
import type { Body } from './parts.ts'

/** A place in a source, with its line and column from 0. */
interface Origin {
  name: string
  content: string | null
  /** Whether its map has it in `ignoreList`. */
  isIgnored?: boolean
  line: number
  column: number
}

/** Follows a place back through one map. Undefined where it came from no source. */
type Tracer = (origin: Origin) => Origin | undefined

/** The comment that points a browser at a file's map, which is named after the file. */
export function mapLink(fileName: string): string {
  return `\n/*# sourceMappingURL=${urlOf(fileName)}.map */`
}

function readMap(given: string | SourceMap, fileName: string): Tracer {
  const { FlattenMap, traceSegment } = library('@jridgewell/trace-mapping')
  try {
    const json = typeof given === 'string' ? JSON.parse(given) : given
    const isMap = json?.version === 3 && Array.isArray(json.sections ?? json.sources)
    if (!isMap) throw new Error('it is not a version 3 map with sources')
    const map = new FlattenMap(json)
    traceSegment(map, 0, 0)
    return (origin) => {
      const [, index, line = 0, column = 0] = traceSegment(map, origin.line, origin.column) ?? []
      if (index === undefined) return undefined
      return {
        name: map.resolvedSources[index] ?? '',
        content: map.sourcesContent?.[index] ?? null,
        isIgnored: map.ignoreList?.includes(index) ?? false,
        line,
        column,
      }
    }
  } catch (error) {
    const cause = excerpt(error instanceof Error ? error.message : String(error))
    const message = `The stylesheet's source map cannot be read (${cause}). Generate the map again, or turn sourceMap off.`
    throw unplacedError('invalid-source-map', message, fileName)
  }
}

export type Mapper = (body: Body, fileName: string) => SourceMap

/** Maps each rule and declaration of a part to the source, or through the source's maps to their sources. */
export function makeMapper(source: Source, draft: Draft, settings: Settings, editMap?: SourceMap): Mapper {
  const { addSegment, GenMapping, setIgnore, toEncodedMap } = library('@jridgewell/gen-mapping')
  const given = settings.sourceMap === true ? inlineMapOf(source.tree) : settings.sourceMap
  const chain = [editMap, given].flatMap((map) => (map ? [readMap(map, settings.fileName)] : []))
  const name = baseNameOf(settings.fileName)
  const { lines } = source.locator
  const starts: number[] = []
  walk(draft.tree.nodes, (node) => void starts.push(node.start))

  return (body, fileName) => {
    const map = new GenMapping({ file: baseNameOf(fileName) })
    const partLines = new Lines(body.code)
    const add = (at: number, offset: number): void => {
      const [line, column] = partLines.locate(at)
      const [sourceLine, sourceColumn] = lines.locate(offset)
      const own = { name, content: source.text, line: sourceLine, column: sourceColumn }
      const origin = chain.reduce<Origin | undefined>((later, trace) => later && trace(later), own)
      if (origin) addSegment(map, line, column, origin.name, origin.line, origin.column, null, origin.content)
      else addSegment(map, line, column)
      if (origin?.isIgnored) setIgnore(map, origin.name)
    }
    for (const { start, end, at } of body.stretches()) {
      for (let index = floorIndex(starts, start - 1) + 1; (starts[index] ?? end) < end; index++) {
        add(at + starts[index]! - start, draft.toSource(starts[index]!))
      }
    }
    const { file, sources, sourcesContent = [], mappings, ignoreList = [] } = toEncodedMap(map)
    return {
      version: 3,
      file,
      sources: [...sources],
      sourcesContent: [...sourcesContent],
      names: [],
      mappings,
      ...(ignoreList.length > 0 && { ignoreList: [...ignoreList] }),
    }
  }
}
