// Whether all that a page or a list loads has each split stylesheet whole: every part, once, in order and in one run.

import { type DiagnosticCode, quantity } from '@css-splitter/core/diagnostics'
import { baseNameOf } from '@css-splitter/core/splitting'
import { rulesOf, treeOf } from '../css.ts'
import { conditionOf, groupByCondition } from './conditions.ts'
import { likelyCopies } from './copies.ts'
import { checkDefinitions } from './definitions.ts'
import { checkInlinedAndLinked } from './inlined.ts'
import { checkJoined } from './limits.ts'
import type { Piece } from './loader.ts'
import { isForeign, type Arrival, sequenceOf, type Step } from './sequence.ts'
import { type Fault, type Site, unproven } from './site.ts'
import type { Split, SplitFile } from '../split-site.ts'

const ORDER_REMEDY = 'Find the step that rewrites these links or imports, and make it keep them as they are.'

/** One split stylesheet, as one page or list loads it. */
class SheetCheck {
  readonly #site: Site
  readonly #split: Split
  /** All that the page or list loads. */
  readonly #loads: Arrival[]
  /** Those of this stylesheet, under any condition. */
  readonly #steps: Step[]

  constructor(site: Site, split: Split, loads: Arrival[], steps: Step[]) {
    this.#site = site
    this.#split = split
    this.#loads = loads
    this.#steps = steps
  }

  run(): Fault[] {
    return groupByCondition(this.#split, this.#steps).flatMap((group) => {
      const direct = group.filter((step) => this.#isDirect(step))
      const throughSheet = group.filter((step) => !this.#isDirect(step))
      // A link that a script switches is one more use of the stylesheet, as it is without the split.
      const areApart =
        throughSheet.every(({ route }) => route.mayBeScripted) &&
        !direct.some(({ route }) => route.mayBeScripted)
      const runs = areApart ? [direct, throughSheet] : [group]
      return runs.flatMap((steps) => (steps.length > 0 && this.#checkRun(steps)) || [])
    })
  }

  /** Whether a part is loaded by itself, and not through the stylesheet's own file. */
  #isDirect({ index, piece, route }: Step): boolean {
    return index !== undefined && piece.label === (route.fileName ?? piece.label)
  }

  #checkRun(steps: Step[]): Fault | undefined {
    const parts = steps.filter(({ index }) => index !== undefined)
    const hasWhole = this.#split.isWhole && parts.length < steps.length
    const twice = this.#checkBothWays(steps)
    if (twice || hasWhole) return twice
    const lost = this.#split.isUncertain ? [] : this.#lostParts(parts)
    if (lost.length > 0) return parts.length > 0 ? this.#lacksParts(parts, lost) : this.#emptyEntry(steps[0]!)
    return this.#checkOrder(parts) ?? this.#checkNothingBetween(parts)
  }

  #checkBothWays(steps: Step[]): Fault | undefined {
    const direct = steps.filter((step) => this.#isDirect(step) && !step.piece.isInline)
    const indirect = steps.filter((step) => !this.#isDirect(step))
    const repeatOf = (own: Step): Step | undefined =>
      indirect.find(({ index }) => index === own.index || this.#split.isWhole)
    const own = direct.find(repeatOf)
    if (!own) return undefined
    const other = repeatOf(own)!
    const lineOf = ({ route }: Step): string => `on line ${this.#site.lineOf(route.at)}`
    const message = `${own.route.at.fileName} loads ${own.piece.label} twice: through ${other.route.label} ${lineOf(other)}, and by its own link ${lineOf(own)}. The second copy can override the rules between them. Load the stylesheet or its parts, not both.`
    return this.#fault(own.position > other.position ? own : other, 'part-loaded-twice', message)
  }

  /** The indexes of the parts that are not loaded. One that a purger emptied is not missed, nor one that was inlined. */
  #lostParts(loaded: Step[]): number[] {
    const [site, split] = [this.#site, this.#split]
    const present = new Set(loaded.map(({ index }) => index))
    const absent = [...split.parts.keys()].filter((index) => !present.has(index))
    if (absent.length === 0) return []
    const foreign = this.#loads.map(({ piece }) => piece).filter((piece) => isForeign(site, piece, split))
    const copiesIn = (pieces: Piece[]): SplitFile[] =>
      likelyCopies(pieces.map(({ css }) => css).join('\n'), split)
    // Another file may share rules with a part, and stands for it only if the part's own file is gone.
    const inlined = copiesIn(foreign.filter(({ isInline, label }) => isInline || site.ownFile(label)))
    const copied = copiesIn(foreign)
    return absent.filter((index) => {
      const part = split.parts[index]!
      // A tool that inlines a part may delete its file, and then nothing tells what it held.
      if (part.code === undefined) return !foreign.some(({ isInline }) => isInline)
      const isCopied = (site.files.has(part.fileName) ? inlined : copied).includes(part)
      return !isCopied && rulesOf(treeOf(site.css(part.fileName))).length > 0
    })
  }

  #emptyEntry(entry: Step): Fault {
    const { label, css } = entry.piece
    const firstPart = baseNameOf(this.#split.parts[0]!.fileName)
    const state = css.trim() === '' ? 'it is empty' : 'it was rewritten'
    const message = `${label} no longer imports its parts: ${state}, and nothing loads the part "${firstPart}". A minifier that inlines imports does this. Turn that off, or use load: 'link'.`
    return this.#fault(entry, 'unloaded-part', message)
  }

  #lacksParts([first]: Step[], lost: number[]): Fault {
    const { parts } = this.#split
    const index = lost[0]!
    const hidden = this.#steps.find((step) => step.index === index)
    const advice = hidden
      ? `That part is loaded with "${conditionOf(hidden)}", which hides some of its rules. Load it like the other parts.`
      : "Link every part in order: in a backend, every file in the manifest's css list. Or link only an entry stylesheet that imports the parts. A link that is only a preload, or only in <noscript>, does not count."
    const message = `${first!.route.at.fileName} no longer loads part ${index + 1}, ${parts[index]!.fileName}: it lacks ${quantity(lost.length, 'part')} of ${parts.length}. ${advice}`
    return this.#fault(hidden ?? first!, 'unloaded-part', message)
  }

  #checkOrder(parts: Step[]): Fault | undefined {
    const indexes = parts.map(({ index }) => index!)
    const inOrder = [...new Set(indexes)].sort((one, other) => one - other)
    const isInOrder = indexes.every((index, at) => index === inOrder[at % inOrder.length])
    if (isInOrder && indexes.length === inOrder.length) return undefined

    const loader = parts[0]!.route.at.fileName
    if (isInOrder && indexes.length % inOrder.length === 0) {
      const message = `${loader} loads ${this.#split.sheet.fileName} twice, with all its parts. The second copy can override the rules between them. Remove one of the two.`
      return unproven(this.#fault(parts[inOrder.length]!, 'part-loaded-twice', message))
    }
    const repeat = parts.find(({ index }, at) => indexes.indexOf(index!) < at)
    const order = `${loader} loads its ${inOrder.length} parts in the order ${indexes.map((index) => index + 1).join(', ')}`
    if (repeat)
      return this.#fault(repeat, 'part-loaded-twice', `${order}, so one applies twice. ${ORDER_REMEDY}`)
    const early = parts.find(({ index }, at) => index !== inOrder[at])!
    return this.#fault(early, 'parts-out-of-order', `${order}, so other rules can win. ${ORDER_REMEDY}`)
  }

  /** Critical-CSS tools put a `<style>` before each link, so only files count. */
  #checkNothingBetween(parts: Step[]): Fault | undefined {
    const split = this.#split
    if (parts.length === 0 || split.isUncertain) return undefined
    const labels = new Set(this.#steps.map(({ piece }) => piece.label))
    const isAbsent = (part: SplitFile): boolean => !parts.some(({ index }) => split.parts[index!] === part)
    const isIntruder = ({ piece }: Arrival): boolean =>
      !labels.has(piece.label) &&
      !piece.isInline &&
      treeOf(piece.css).nodes.some((node) => node.type !== 'at-rule' || node.open >= 0) &&
      !likelyCopies(piece.css, split).some(isAbsent)
    for (let position = parts[0]!.position; position < parts.at(-1)!.position; position++) {
      const load = this.#loads[position]!
      if (!isIntruder(load)) continue
      const message = `${load.route.at.fileName} loads its ${parts.length} parts with another stylesheet between them, ${load.piece.label}, so other rules can win. ${ORDER_REMEDY}`
      return this.#fault(load, 'parts-out-of-order', message)
    }
    return undefined
  }

  #fault({ route }: Arrival, code: DiagnosticCode, message: string): Fault {
    return this.#site.fault({ split: this.#split, at: route.at, code, message })
  }
}

export function checkOrder(site: Site, arrivals: Arrival[]): Fault[] {
  const { given, loads, stepsBySplit } = sequenceOf(site, arrivals)
  return [
    ...checkJoined(site, given, [...stepsBySplit.keys()]),
    ...[...stepsBySplit].flatMap(([split, steps]) => [
      ...new SheetCheck(site, split, loads, steps).run(),
      ...checkInlinedAndLinked(site, split, loads, steps),
      ...(steps.some(({ index }) => index !== undefined) ? checkDefinitions(site, split) : []),
    ]),
  ]
}
