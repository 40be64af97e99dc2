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
    // Each child gets a full tree two levels less deep, and the first ones get one more level, as far as parts last.
    const fewestPerChild = width ** Math.max(0, leastDepth(count, maxImports) - 2)
    const mostPerChild = fewestPerChild * width
    let unplaced = count - fewestPerChild * width
    for (let child = 0; child < width; child++) {
      const extra = Math.min(unplaced, mostPerChild - fewestPerChild)
      unplaced -= extra
      node.children.push(build(fewestPerChild + extra))
    }
    return node
  }
  const entry = build(parts)
  return { entry, lastIndex: index - 1 }
}
