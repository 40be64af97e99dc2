import { contentEnd } from '@css-splitter/core/syntax'
import type { Device } from '../conditions/device.ts'
import { mediaHolds } from '../conditions/media.ts'
import { supportsHolds } from '../conditions/supports.ts'
import { every, type Truth } from '../conditions/truth.ts'
import type { Element, Markup } from '../document/element.ts'
import { componentsOf, tidy } from '../properties/components.ts'
import type { ImportedSheet, LinkedSheet, Sheet } from '../sheets/follow.ts'
import type { EnclosingRules } from './style-block.ts'
import { browserSheets } from './browser-sheet.ts'
import { BROWSER_LAYER, Layer } from './layers.ts'
import { PageRules } from './page-rules.ts'
import { SheetWalk } from './sheet-walk.ts'

/** The offset from which a sheet is ignored, for a browser that does not read all. At 0 its imports are ignored too. */
export type Cuts = ReadonlyMap<Sheet, number>

function under(enclosing: EnclosingRules, truth: Truth, condition: string): EnclosingRules | undefined {
  if (truth !== true && truth !== 'undecided') return undefined
  const within = condition ? [...enclosing.within, condition] : enclosing.within
  return { ...enclosing, within, isUndecided: enclosing.isUndecided || truth === 'undecided' }
}

/** https://drafts.csswg.org/css-cascade-5/#at-import */
function underImport(
  { node, rule }: ImportedSheet,
  text: string,
  enclosing: EnclosingRules,
  device: Device,
): EnclosingRules | undefined {
  const conditions = componentsOf(text.slice(node.nameEnd, contentEnd(node))).slice(1)
  // lightningcss's AST does not tell an anonymous layer from none.
  const isLayered = /^layer($|\()/i.test(conditions[0] ?? '')
  const media = conditions.slice(+isLayered + +Boolean(rule.supports)).join(' ')
  const truth = every([
    rule.supports ? supportsHolds(rule.supports, new Map()) : true,
    mediaHolds(media, device),
  ])
  const inside = under(enclosing, truth, conditions.length > 0 ? `@import ${conditions.join(' ')}` : '')
  return inside && isLayered ? { ...inside, layer: enclosing.layer.declare(rule.layer ?? []) } : inside
}

/** Gathers the browser's default rules and those of a page's sheets, in the order of the cascade. */
export function collectRules(
  markup: Markup,
  sheets: readonly LinkedSheet[],
  device: Device,
  cuts?: Cuts,
): PageRules {
  const rules = new PageRules(markup, device)
  const addSheet = (sheet: Sheet, enclosing: EnclosingRules, owner: Element | undefined): void => {
    const { source, imports } = sheet
    const end = cuts?.get(sheet) ?? Infinity
    if (!source || end === 0) return
    const walk = new SheetWalk(rules, { source, owner, end })
    // `@layer` statements may come before the imports, and so order the layers that those bring.
    const { nodes } = source.tree
    const first = imports[0] ? nodes.indexOf(imports[0].node) : 0
    walk.enter(nodes.slice(0, first), enclosing)
    for (const imported of imports) {
      const inside = underImport(imported, source.text, enclosing, device)
      if (inside) addSheet(imported, inside, owner)
    }
    walk.enter(nodes.slice(first), enclosing)
  }

  const builtIn: EnclosingRules = { layer: BROWSER_LAYER, within: [], isUndecided: false }
  for (const source of browserSheets(markup.mode)) {
    new SheetWalk(rules, { source, end: Infinity }).enter(source.tree.nodes, builtIn)
  }
  const unlayered: EnclosingRules = { ...builtIn, layer: new Layer() }
  for (const sheet of sheets.filter(({ link }) => link.enabled)) {
    const { media, element } = sheet.link
    const enclosing = under(unlayered, mediaHolds(media, device), media.trim() && `@media ${tidy(media)}`)
    if (enclosing) addSheet(sheet, enclosing, element)
  }
  unlayered.layer.rankFrom(1)
  return rules
}
