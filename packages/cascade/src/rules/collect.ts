import type { Device } from '../conditions/device.ts'
import { every, mayHold } from '../conditions/truth.ts'
import type { Element, Markup } from '../document/element.ts'
import { tidy } from '../properties/components.ts'
import type { ForcedStates } from '../selectors/states.ts'
import type { ImportedSheet, LinkedSheet, Sheet } from '../sheets/follow.ts'
import { browserSheets } from './browser-sheet.ts'
import { BROWSER_LAYER, Layer } from './layers.ts'
import { PageRules } from './page-rules.ts'
import { SheetWalk } from './sheet-walk.ts'
import { type EnclosingRules, inside, topLevel } from './style-block.ts'

/** The offset from which a sheet is ignored, for a browser that does not read all. At 0 its imports are ignored too. */
export type Cuts = ReadonlyMap<Sheet, number>

/** https://drafts.csswg.org/css-cascade-5/#at-import */
function underImport(
  { rule, place }: ImportedSheet,
  enclosing: EnclosingRules,
  rules: PageRules,
): EnclosingRules | undefined {
  const { layer, supports, media, conditions } = rule
  const isSupported = supports === undefined || rules.supportsHolds(supports, new Map(), place)
  const truth = every([isSupported, rules.mediaHolds(media, place)])
  if (!mayHold(truth)) return undefined
  const imported = inside(enclosing, conditions && `@import ${conditions}`, truth)
  return layer ? { ...imported, layer: enclosing.layer.declare(layer) } : imported
}

interface Viewing {
  device: Device
  forced?: ForcedStates
  cuts?: Cuts
}

/** Gathers the browser's default rules and those of a page's sheets, in the order of the cascade. */
export function collectRules(
  markup: Markup,
  sheets: readonly LinkedSheet[],
  { device, forced, cuts }: Viewing,
): PageRules {
  const rules = new PageRules(markup, device, forced)
  const addSheet = (sheet: Sheet, enclosing: EnclosingRules, owner: Element | undefined): void => {
    const { source, imports } = sheet
    const end = cuts?.get(sheet) ?? Infinity
    if (!source || end === 0) return
    const walk = new SheetWalk(rules, { source, owner, end })
    // `@layer` statements may come before the imports, and so order the layers that those bring.
    const { nodes } = source.tree
    const first = imports[0] ? nodes.indexOf(imports[0].rule.node) : 0
    walk.enter(nodes.slice(0, first), enclosing)
    for (const imported of imports) {
      const around = underImport(imported, enclosing, rules)
      if (around) addSheet(imported, around, owner)
    }
    walk.enter(nodes.slice(first), enclosing)
  }

  for (const source of browserSheets(markup.mode)) {
    new SheetWalk(rules, { source, end: Infinity }).enter(source.tree.nodes, topLevel(BROWSER_LAYER))
  }
  const unlayered = topLevel(new Layer())
  for (const sheet of sheets.filter(({ link }) => link.enabled)) {
    const { media, element } = sheet.link
    const truth = rules.mediaHolds(media, sheet.place)
    if (mayHold(truth))
      addSheet(sheet, inside(unlayered, media.trim() && `@media ${tidy(media)}`, truth), element)
  }
  unlayered.layer.rankFrom(1)
  return rules
}
