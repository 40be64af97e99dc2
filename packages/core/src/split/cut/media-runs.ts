import { type AtRuleNode, isAtRule, type Node, walk } from '../../read/scan/tree.ts'
import { layerNamesOf } from '../../read/support/rules.ts'
import { bytesOf } from '../measure/size.ts'
import type { SheetToCut } from './sheet.ts'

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

/** Equal for two spellings of one query. */
const keyOf = (query: string): string => query.toLowerCase().replace(/(?<=[(:,]) | (?=[):,])/g, '')

/** The full names of the layers that are declared so far, whatever the device. `''` stands for no layer. */
type DeclaredLayers = Set<string>

function declare(declared: DeclaredLayers, layer: string[]): void {
  for (let steps = 1; steps <= layer.length; steps++) declared.add(layer.slice(0, steps).join('.'))
}

/** Layers rank in the order in which they are first declared, and a part that a device skips declares none. */
function declaresLayer(text: string, rule: AtRuleNode, layer: string[], declared: DeclaredLayers): boolean {
  let isFound = !declared.has(layer.join('.'))
  walk(rule.children, (node, ancestors) => {
    if (isFound || !isAtRule(node, 'layer')) return !isFound
    const parents = ancestors.flatMap((each) => (isAtRule(each, 'layer') ? layerNamesOf(text, each)[0]! : []))
    const names = layerNamesOf(text, node).map((name) => [...layer, ...parents, ...name].join('.'))
    isFound = names.length === 0 || !names.every((name) => declared.has(name))
    return !isFound
  })
  return isFound
}

/** The runs of at least `settings.media` bytes, at the top level and inside named layers, in order. */
export function findMediaRuns(sheet: SheetToCut): MediaRun[] {
  const { text, settings } = sheet
  if (settings.media === Infinity) return []
  const runs: MediaRun[] = []
  const declared: DeclaredLayers = new Set([''])

  /** The query of a `@media` rule that may stand in a part which a device skips; `''` for any other node. */
  function queryOf(node: Node | undefined, layer: string[]): string {
    if (!isAtRule(node, 'media') || node.open < 0) return ''
    const spaced = text.slice(node.nameEnd, node.open).replace(/[ \t\r\n\f]+/g, ' ')
    const isUsable = !HACKED_OR_CUSTOM.test(spaced) && !/^ ?all ?$/i.test(spaced)
    return isUsable && !declaresLayer(text, node, layer, declared) ? spaced.trim() : ''
  }

  /** `layer` is the name of the layer that holds the nodes, as steps. */
  function search(nodes: readonly Node[], layer: string[], edges: Edges): void {
    const edgesOf = (first: number, last: number): Edges => ({
      start: first > 0 ? nodes[first - 1]!.end : edges.start,
      end: last < nodes.length - 1 ? nodes[last]!.end : edges.end,
    })
    for (let first = 0; first < nodes.length; first++) {
      const node = nodes[first]!
      const query = queryOf(node, layer)
      // Whatever stands first in a layer's block declares the layer.
      declare(declared, layer)
      if (isAtRule(node, 'layer')) {
        for (const name of layerNamesOf(text, node)) {
          search(node.children, [...layer, ...name], edgesOf(first, first))
          declare(declared, [...layer, ...name])
        }
      }
      if (!query) continue

      let last = first
      while (keyOf(queryOf(nodes[last + 1], layer)) === keyOf(query)) last++
      const isLarge = bytesOf(text, node.start, nodes[last]!.end) >= settings.media
      if (isLarge && !sheet.isRejected(node)) runs.push({ query, ...edgesOf(first, last) })
      first = last
    }
  }

  // Every part repeats the headers, so a run that follows only those starts with the sheet.
  const { nodes } = sheet.draft.tree
  const headers = new Set<Node>(sheet.headersBefore())
  const firstRule = nodes.findIndex((node) => !headers.has(node))
  if (firstRule >= 0) search(nodes.slice(firstRule), [], { start: 0, end: Infinity })
  return runs.filter(({ start }) => start >= sheet.prologue.inseparableUntil)
}
