/** A file of the output: a part, or a file that only imports others. */
export interface ImportNode {
  /** Its place in pre-order. The entry is 0. */
  index: number
  /** Which part it is, from 0; unset for a file of imports. */
  part?: number
  children: ImportNode[]
}

/** The fewest levels of imports that reach this many parts. */
export function leastDepth(parts: number, maxImports: number): number {
  let depth = 0
  for (let reach = 1; reach < parts; reach *= maxImports) depth++
  return depth
}

/** A tree of the least depth. All levels but the last are full, and the last fills from the left. */
export function buildImportTree(parts: number, maxImports: number): { entry: ImportNode; lastIndex: number } {
  let index = 0
  let part = 0
  const build = (count: number): ImportNode => {
    if (count === 1) return { index: index++, part: part++, children: [] }
    const node: ImportNode = { index: index++, children: [] }
    const width = Math.min(count, maxImports)
    const least = width ** Math.max(0, leastDepth(count, maxImports) - 2)
    for (let child = 0, spare = count - least * width; child < width; child++) {
      const extra = Math.min(spare, least * (width - 1))
      spare -= extra
      node.children.push(build(least + extra))
    }
    return node
  }
  const entry = build(parts)
  return { entry, lastIndex: index - 1 }
}
