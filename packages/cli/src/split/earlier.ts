import { dirname, join } from 'node:path'
import { unescape } from 'node:querystring'
import { CssSplitterError } from '@css-splitter/core'
import { DEFAULTS, type Settings } from '@css-splitter/core/options'
import { mapLink, partNameMatcher } from '@css-splitter/core/splitting'
import { commentsIn, openSource, type Tree } from '@css-splitter/core/syntax'
import { readIfFile } from '../files/read.ts'

// No state is kept between runs, so an earlier run's files are known by their form alone.

const GENERATED_IMPORT = /^@import "([^"?]+)(?:\?[^"]*)?";$/
const INDEX_WIDTHS = [1, 2, 3, 4, 5, 6, 7, 8, 9]

function textAt(path: string): string {
  return readIfFile(path)?.toString() ?? ''
}

function treeOf(text: string): Tree | undefined {
  try {
    return openSource(text, DEFAULTS).tree
  } catch (error) {
    if (error instanceof CssSplitterError) return undefined
    throw error
  }
}

/** The names that a file imports, if it is just as a generated file of imports would be. */
function generatedImports(text: string): string[] {
  const tree = text.trimEnd().endsWith('";') ? treeOf(text) : undefined
  if (!tree) return []
  const [first, ...others] = tree.nodes
  const hasCharset = first?.type === 'at-rule' && first.name === 'charset'
  const nodes = hasCharset ? others : tree.nodes
  const urls = nodes.flatMap(({ start, end }) => GENERATED_IMPORT.exec(text.slice(start, end))?.[1] ?? [])
  if (urls.length === 0 || urls.length < nodes.length) return []
  // A lone part gets an entry only to keep the opening comment.
  const isLone = urls.length === 1 && commentsIn(text, 0, nodes[0]!.start).length === 0
  return isLone ? [] : urls.map((url) => unescape(url))
}

/** Whether a file ends with the comment that we write to name its map. */
export function linksOwnMap(path: string, text = textAt(path)): boolean {
  return text.endsWith(mapLink(path))
}

/**
 * The parts, inner files of imports and maps that the entry at a path leads to, if a run with this part
 * pattern wrote it: their names fit the pattern, and are numbered in order from 1.
 */
export function earlierParts(entryPath: string, settings: Settings): string[] {
  const isNamed = (name: string, index: number, width: number): boolean => {
    const number = String(index).padStart(width, '0')
    const outputPartNamePattern = settings.outputPartNamePattern.replaceAll('{index}', number)
    return partNameMatcher({ ...settings, outputPartNamePattern }).test(name)
  }
  const names = generatedImports(textAt(entryPath))
  const width = INDEX_WIDTHS.find((digits) => isNamed(names[0] ?? '', 1, digits))
  if (!width) return []

  const seen = new Set<string>()
  const paths: string[] = []
  const isNext = (name: string): boolean => !seen.has(name) && isNamed(name, seen.size + 1, width)
  const follow = (name: string): boolean => {
    if (!isNext(name)) return false
    seen.add(name)
    const path = join(dirname(entryPath), name)
    const text = textAt(path)
    paths.push(path)
    if (linksOwnMap(path, text)) paths.push(`${path}.map`)
    const inner = generatedImports(text)
    // The first part may hold nothing but the source's own imports.
    return inner.length > 1 && isNext(inner[0]!) ? inner.every(follow) : true
  }
  return names.every(follow) ? paths : []
}
