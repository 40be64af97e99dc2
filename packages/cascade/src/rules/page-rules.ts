import type { Diagnostic } from '@css-splitter/core'
import { getOrInsert } from '@css-splitter/core/collections'
import type { Place } from '@css-splitter/core/diagnostics'
import type { Namespaces } from '@css-splitter/core/syntax'
import type { Device } from '../conditions/device.ts'
import { mediaHolds, unknownQueryIn } from '../conditions/media.ts'
import { supportsHolds } from '../conditions/supports.ts'
import type { Truth } from '../conditions/truth.ts'
import type { Markup } from '../document/element.ts'
import { Matcher } from '../selectors/matcher.ts'
import type { ForcedStates } from '../selectors/states.ts'
import type { SheetSource } from '../sheets/reader.ts'
import type { Layer } from './layers.ts'
import { PageClasses } from './page-classes.ts'
import type { Registration } from './registered.ts'
import { RuleIndex } from './rule-index.ts'
import { distinct, unknownNameWarning } from './warnings.ts'

/** All the rules of a page that apply on a device. `collectRules` fills it. */
export class PageRules {
  readonly matcher: Matcher
  readonly index: RuleIndex
  readonly classes: PageClasses
  readonly #device: Device
  readonly #media = new Map<string, Truth>()
  readonly #warnings: Diagnostic[] = []
  readonly #registered: { name: string; registration: Registration; layer: Layer }[] = []
  #order = 0

  constructor(markup: Markup, device: Device, forced?: ForcedStates) {
    this.#device = device
    this.matcher = new Matcher(markup.mode, forced)
    this.index = new RuleIndex(this.matcher)
    this.classes = new PageClasses(markup)
  }

  /** The rules that were left out for want of knowledge. */
  get warnings(): Diagnostic[] {
    return distinct(this.#warnings)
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

  /** `place` is where the queries stand, for a warning. */
  mediaHolds(list: string, place: Place): Truth {
    const truth = getOrInsert(this.#media, list, () => mediaHolds(list, this.#device))
    const query = truth === 'unknown' && unknownQueryIn(list, this.#device)
    if (query) this.warnOfUnknown(query, place)
    return truth
  }

  supportsHolds(condition: string, namespaces: Namespaces, place: Place): Truth {
    return supportsHolds(condition, namespaces, (name) => this.warnOfUnknown(name, place)) ?? false
  }

  warnOfUnknown(name: string, place: Place): void {
    this.#warnings.push(unknownNameWarning(name, place))
  }

  warnOfUnread({ locator }: SheetSource, offset: number, message: string): void {
    this.#warnings.push(locator.diagnostic({ code: 'unread-rule', message, offset }))
  }
}
