import type { Diagnostic } from '@css-splitter/core'
import { contentEnd } from '@css-splitter/core/syntax'
import type { Device } from '../conditions/device.ts'
import { mediaHolds } from '../conditions/media.ts'
import { supportsHolds } from '../conditions/supports.ts'
import { every, type Truth } from '../conditions/truth.ts'
import type { Element, Markup } from '../document/element.ts'
import { componentsOf, tidy } from '../properties/components.ts'
import { Matcher } from '../selectors/matcher.ts'
import type { ImportedSheet, LinkedSheet, Sheet } from '../sheets/follow.ts'
import type { SheetSource } from '../sheets/reader.ts'
import type { Setting } from './block.ts'
import { browserSheets } from './browser-sheet.ts'
import { BROWSER_LAYER, Layer } from './layers.ts'
import { PageClasses } from './page-classes.ts'
import type { Registration } from './registered.ts'
import { RuleIndex } from './rule-index.ts'
import { SheetWalk } from './sheet-walk.ts'

/** The offset from which a sheet is ignored, for a browser that does not read all. At 0 its imports are ignored too. */
export type Cuts = ReadonlyMap<Sheet, number>

function under(setting: Setting, truth: Truth, condition: string): Setting | undefined {
  if (truth !== true && truth !== 'undecided') return undefined
  const within = condition ? [...setting.within, condition] : setting.within
  return { ...setting, within, isUndecided: setting.isUndecided || truth === 'undecided' }
}

/** All the rules of a page that apply on a device. */
export class Rules {
  readonly device: Device
  readonly matcher: Matcher
  readonly index: RuleIndex
  readonly classes: PageClasses
  readonly warnings: Diagnostic[] = []
  readonly registrations = new Map<string, Registration>()
  readonly #registered: { name: string; registration: Registration; layer: Layer }[] = []
  readonly #cuts: Cuts | undefined
  #order = 0

  constructor(markup: Markup, sheets: readonly LinkedSheet[], device: Device, cuts?: Cuts) {
    this.device = device
    this.matcher = new Matcher(markup.mode)
    this.index = new RuleIndex(this.matcher)
    this.#cuts = cuts
    this.classes = new PageClasses(markup)

    for (const source of browserSheets(markup.mode)) {
      new SheetWalk(this, { source, end: Infinity }).enter(source.tree.nodes, {
        layer: BROWSER_LAYER,
        within: [],
        isUndecided: false,
      })
    }
    const unlayered: Setting = { layer: new Layer(), within: [], isUndecided: false }
    for (const sheet of sheets) {
      const { enabled, media, element } = sheet.link
      const setting =
        enabled && under(unlayered, mediaHolds(media, device), media.trim() && `@media ${tidy(media)}`)
      if (setting) this.#addSheet(sheet, setting, element)
    }
    unlayered.layer.rankFrom(1)
    for (const { name, registration } of this.#registered.sort(
      (one, other) => one.layer.rank - other.layer.rank,
    )) {
      this.registrations.set(name, registration)
    }
  }

  nextOrder(): number {
    return this.#order++
  }

  register(name: string, registration: Registration | undefined, layer: Layer): void {
    if (registration) this.#registered.push({ name, registration, layer })
  }

  warn({ locator }: SheetSource, offset: number, message: string): void {
    this.warnings.push(locator.diagnostic({ code: 'unread-rule', message, offset }))
  }

  #addSheet(sheet: Sheet, setting: Setting, owner: Element | undefined): void {
    const { source, imports } = sheet
    const end = this.#cuts?.get(sheet) ?? Infinity
    if (!source || end === 0) return
    const walk = new SheetWalk(this, { source, owner, end })
    // `@layer` statements may come before the imports, and so order the layers that those bring.
    const { nodes } = source.tree
    const first = imports[0] ? nodes.indexOf(imports[0].node) : 0
    walk.enter(nodes.slice(0, first), setting)
    for (const imported of imports) {
      const inside = this.#settingOf(imported, source.text, setting)
      if (inside) this.#addSheet(imported, inside, owner)
    }
    walk.enter(nodes.slice(first), setting)
  }

  /** https://drafts.csswg.org/css-cascade-5/#at-import */
  #settingOf({ node, rule }: ImportedSheet, text: string, setting: Setting): Setting | undefined {
    const conditions = componentsOf(text.slice(node.nameEnd, contentEnd(node))).slice(1)
    // lightningcss's AST does not tell an anonymous layer from none.
    const isLayered = /^layer($|\()/i.test(conditions[0] ?? '')
    const media = conditions.slice(+isLayered + +Boolean(rule.supports)).join(' ')
    const truth = every([
      rule.supports ? supportsHolds(rule.supports, new Map()) : true,
      mediaHolds(media, this.device),
    ])
    const inside = under(setting, truth, conditions.length > 0 ? `@import ${conditions.join(' ')}` : '')
    return inside && isLayered ? { ...inside, layer: setting.layer.declare(rule.layer ?? []) } : inside
  }
}
