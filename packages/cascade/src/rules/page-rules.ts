import type { Diagnostic } from '@css-splitter/core'
import type { Device } from '../conditions/device.ts'
import type { Markup } from '../document/element.ts'
import { Matcher } from '../selectors/matcher.ts'
import type { SheetSource } from '../sheets/reader.ts'
import type { Layer } from './layers.ts'
import { PageClasses } from './page-classes.ts'
import type { Registration } from './registered.ts'
import { RuleIndex } from './rule-index.ts'

/** All the rules of a page that apply on a device. `collectRules` fills it. */
export class PageRules {
  readonly device: Device
  readonly matcher: Matcher
  readonly index: RuleIndex
  readonly classes: PageClasses
  readonly warnings: Diagnostic[] = []
  readonly #registered: { name: string; registration: Registration; layer: Layer }[] = []
  #order = 0

  constructor(markup: Markup, device: Device) {
    this.device = device
    this.matcher = new Matcher(markup.mode)
    this.index = new RuleIndex(this.matcher)
    this.classes = new PageClasses(markup)
  }

  /** The winning `@property` rule of each name. Layers must have been ranked. */
  registrations(): Map<string, Registration> {
    const weakestFirst = this.#registered.toSorted((one, other) => one.layer.rank - other.layer.rank)
    return new Map(weakestFirst.map(({ name, registration }) => [name, registration]))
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
}
