import { unescape as decodeUrl } from 'node:querystring'
import { CssSplitterError } from '../../diagnostics/error.ts'
import { DEFAULTS } from '../../options/schema.ts'
import { importOf } from '../../read/import-rule.ts'
import { openSource } from '../../read/read.ts'
import { openingComment } from '../../read/scan/comments.ts'
import { isAtRule, openingCharset, type Tree, walk } from '../../read/scan/tree.ts'
import { baseNameOf } from './names.ts'

// Recognises files that a run of any release wrote, by their form alone.

const GENERATED_IMPORT = /^@import "(?:\.\/)?([^"?]+)(?:\?[^"]*)?";$/
const GENERATED_MAP_LINK = /^\n\/\*# sourceMappingURL=(?:\.\/)?(\S+)\.map \*\/$/

/** Matches an import inside a string of a script, where quotes and line ends may be escaped. It gives the address. */
export const IMPORT_IN_SCRIPT =
  /@import(?:\s|\\[nrt])*(?:url\(\s*)?(?:\\*["']|\\+u002[27])?([^\s"'`\\()?;]{1,2000}\.css)/gi

function treeOf(css: string): Tree | undefined {
  try {
    return openSource(css, DEFAULTS).tree
  } catch (error) {
    if (error instanceof CssSplitterError) return undefined
    throw error
  }
}

/** The names that a file imports, if it has the form of a generated file of imports. Otherwise none. */
export function generatedImportsOf(css: string): string[] {
  const tree = css.trimEnd().endsWith('";') ? treeOf(css) : undefined
  if (!tree) return []
  const rules = tree.nodes.slice(openingCharset(tree) ? 1 : 0)
  const urls = rules.flatMap(
    ({ start, end }) => GENERATED_IMPORT.exec(tree.text.slice(start, end))?.[1] ?? [],
  )
  if (urls.length < rules.length) return []
  // A lone part gets an entry only to keep the opening comment.
  if (urls.length === 1 && !openingComment(tree)) return []
  return urls.map((url) => decodeUrl(url))
}

/** The names of all the files that a sheet's own `@import` rules name, even those without effect. */
export function importedNamesOf(css: string): string[] {
  const tree = treeOf(css)
  if (!tree) return []
  const addresses: string[] = []
  walk(tree.nodes, (node) => {
    const address = isAtRule(node, 'import') && importOf(tree, node)?.url
    if (address) addresses.push(address)
  })
  return addresses.map((address) => baseNameOf(decodeUrl(address.trim().split(/[?#]/, 1)[0]!)))
}

/** A file's text without the generated comment that names `<fileName>.map`, if it ends with that. */
export function withoutGeneratedMapLink(css: string, fileName: string): string {
  const lastLine = css.lastIndexOf('\n')
  const url = GENERATED_MAP_LINK.exec(css.slice(lastLine))?.[1]
  return url !== undefined && decodeUrl(url) === baseNameOf(fileName) ? css.slice(0, lastLine) : css
}
