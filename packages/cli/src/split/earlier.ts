import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { generatedImportsOf, partNameMatcher, withoutGeneratedMapLink } from '@css-splitter/core/generated'
import type { Settings } from '@css-splitter/core/options'
import { stripBom } from '@css-splitter/core/splitting'
import { stampOf } from '../files/paths.ts'
import { readIfFile } from '../files/read.ts'

// No state is kept between runs, so an earlier run's files are known by their form alone.

const INDEX_WIDTHS = [1, 2, 3, 4, 5, 6, 7, 8, 9]

function textAt(path: string): string {
  return readIfFile(path)?.toString() ?? ''
}

/** Version 0.1.0 named the entry of `UP.CSS` `UP.css`. That file, if it is there and is not the entry itself. */
export function lowerCaseEntry(entryPath: string): string | undefined {
  const path = entryPath.replace(/\.css$/i, '.css')
  return path !== entryPath && existsSync(path) && stampOf(path) !== stampOf(entryPath) ? path : undefined
}

/** Whether a file ends with the comment that we write to name its map. */
export function linksOwnMap(path: string, text = textAt(path)): boolean {
  return withoutGeneratedMapLink(text, path) !== text
}

/** Whether a file holds this text, apart from a byte-order mark and its map's comment. 0.1.0 differed in both. */
export function holdsSameCss(path: string, text: string): boolean {
  const bare = (css: string): string => stripBom(withoutGeneratedMapLink(css, path))
  return existsSync(path) && bare(textAt(path)) === bare(text)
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
  const names = generatedImportsOf(textAt(entryPath))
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
    const inner = generatedImportsOf(text)
    // The first part may hold nothing but the source's own imports.
    return inner.length > 1 && isNext(inner[0]!) ? inner.every(follow) : true
  }
  return names.every(follow) ? paths : []
}
