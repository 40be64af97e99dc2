import { type AtRuleNode, type Node, preludeEnd, walk } from '../../read/scan/tree.ts'
import { layerNamesOf } from '../../read/support/rules.ts'
import type { SheetToCut } from './limits.ts'
import { bytesOf } from './long-lists.ts'

/** Adjacent `@media` rules with one query, which get parts of their own. */
export interface MediaRun {
  query: string
  /** The offsets of the boundaries around it. `end` is Infinity when no rule follows. */
  start: number
  end: number
}

/** The offsets of the boundaries before and after a list of sibling nodes. */
type Edges = Pick<MediaRun, 'start' | 'end'>

/** An escape, a comment, a custom or vendor's name, or a function: a link's `media` may not read these alike. */
const HACKED_OR_CUSTOM = /[^\w (),:.<>=/+-]|--|[ (]-[a-z]|\w\(/i

const isAtRule = (node: Node, name: string): node is AtRuleNode =>
  node.type === 'at-rule' && node.name === name

/** Equal for two spellings of one query. */
const keyOf = (query: string): string => query.toLowerCase().replace(/(?<=[(:,]) | (?=[):,])/g, '')

class RunFinder {
  readonly runs: MediaRun[] = []
  readonly #sheet: SheetToCut
  readonly #text: string
  /** The full names of the layers that are declared so far, whatever the device. */
  readonly #declaredLayers = new Set<string>()

  constructor(sheet: SheetToCut) {
    this.#sheet = sheet
    this.#text = sheet.draft.tree.text
  }

  /** `layer` is the name of the layer that holds the nodes, as steps. */
  search(nodes: readonly Node[], layer: string[], edges: Edges): void {
    const edgesOf = (first: number, last: number): Edges => ({
      start: first > 0 ? nodes[first - 1]!.end : edges.start,
      end: last < nodes.length - 1 ? nodes[last]!.end : edges.end,
    })
    for (let first = 0; first < nodes.length; first++) {
      const node = nodes[first]!
      const query = this.#queryOf(node, layer)
      // Whatever stands first in a layer's block declares the layer.
      this.#declare(layer)
      if (isAtRule(node, 'layer')) this.#searchLayer(node, layer, edgesOf(first, first))
      if (query === undefined) continue

      let last = first
      while (last + 1 < nodes.length && keyOf(this.#queryOf(nodes[last + 1]!, layer) ?? '') === keyOf(query))
        last++
      const isLarge = bytesOf(this.#text, node.start, nodes[last]!.end) >= this.#sheet.settings.media
      if (isLarge && !this.#sheet.isRejected(node)) this.runs.push({ query, ...edgesOf(first, last) })
      first = last
    }
  }

  #searchLayer(node: AtRuleNode, parent: string[], edges: Edges): void {
    for (const name of layerNamesOf(this.#text, node)) {
      this.search(node.children, [...parent, ...name], edges)
      this.#declare([...parent, ...name])
    }
  }

  #declare(layer: string[]): void {
    for (let steps = 1; steps <= layer.length; steps++)
      this.#declaredLayers.add(layer.slice(0, steps).join('.'))
  }

  #isDeclared(layer: string[]): boolean {
    return layer.length === 0 || this.#declaredLayers.has(layer.join('.'))
  }

  /** The query of a `@media` rule that may stand in a part which a device skips. */
  #queryOf(node: Node, layer: string[]): string | undefined {
    if (!isAtRule(node, 'media') || node.open < 0) return undefined
    const spaced = this.#text.slice(node.nameEnd, preludeEnd(node)).replace(/[ \t\r\n\f]+/g, ' ')
    const query = spaced.trim()
    if (HACKED_OR_CUSTOM.test(spaced) || /^(all)?$/i.test(query)) return undefined
    // Layers rank in the order in which they are first declared, and a part that is skipped declares none.
    return this.#isDeclared(layer) && !this.#declaresLayer(node, layer) ? query : undefined
  }

  #declaresLayer(rule: AtRuleNode, layer: string[]): boolean {
    let isFound = false
    walk(rule.children, (node, ancestors) => {
      if (!isAtRule(node, 'layer')) return !isFound
      const parents = ancestors.flatMap((each) =>
        isAtRule(each, 'layer') ? layerNamesOf(this.#text, each)[0]! : [],
      )
      const names = layerNamesOf(this.#text, node)
      isFound ||=
        names.length === 0 || names.some((name) => !this.#isDeclared([...layer, ...parents, ...name]))
      return !isFound
    })
    return isFound
  }
}

/** The runs of at least `settings.media` bytes, at the top level and inside named layers, in order. */
export function findMediaRuns(sheet: SheetToCut): MediaRun[] {
  if (sheet.settings.media === Infinity) return []
  const { charset, namespaces, inseparableUntil } = sheet.prologue
  const { nodes } = sheet.draft.tree
  // Every part repeats the headers, so a run that follows only those starts with the sheet.
  const headers = new Set<Node | undefined>([charset, ...namespaces])
  const firstRule = nodes.findIndex((node) => !headers.has(node))
  const finder = new RunFinder(sheet)
  finder.search(firstRule < 0 ? [] : nodes.slice(firstRule), [], { start: 0, end: Infinity })
  return finder.runs.filter(({ start }) => start >= inseparableUntil)
}
