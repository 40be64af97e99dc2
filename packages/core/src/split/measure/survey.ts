import type { Settings } from '../../options/types.ts'
import { importOf } from '../../read/import-rule.ts'
import { readPrologue } from '../../read/prologue.ts'
import { openSource } from '../../read/read.ts'
import { openingCharset } from '../../read/scan/tree.ts'
import { type Size, sizeOf } from './size.ts'

interface Survey {
  size: Size
  /** The addresses of the imports that take effect. */
  imports: string[]
  /** Whether it has any rule but `@charset`. */
  hasRules: boolean
}

/** The facts about a finished file by which to check it. It is taken as it is, whatever `standard` and `compress` say. */
export function survey(css: string | Uint8Array, settings: Settings): Survey {
  const { tree } = openSource(css, settings)
  return {
    size: sizeOf(tree),
    imports: readPrologue(tree).imports.flatMap((node) => importOf(tree, node)?.url ?? []),
    hasRules: tree.nodes.length > (openingCharset(tree) ? 1 : 0),
  }
}
