import { getOrInsert } from '@css-splitter/core/collections'
import { isRemote, type Resolve } from '../addresses.ts'
import { type Import, importsOf } from '../css.ts'
import type { Fault, OwnFile, Site, Slot, Spot } from './site.ts'
import type { Split } from '../split-site.ts'

/** A piece of CSS that a browser comes to apply: a file, or the content of a tag. */
export interface Piece {
  /** A file's name, or a description such as `a <style> in index.html`. */
  label: string
  css: string
  isInline?: boolean
  /** The positions that it can fill, if it is a part. */
  slots: Slot[]
  /** Those of other parts with its text. It fills one only where that completes a stylesheet. */
  twins?: Slot[]
  /** The conditions of the imports that lead to it. */
  importConditions: string
}

export interface Loaded {
  /** In the order in which they apply. */
  pieces: Piece[]
  faults: Fault[]
}

/** A file's or a tag's CSS, with all that is needed to follow its imports. */
interface Importer extends Spot {
  label: string
  css: string
  resolve: Resolve
  isInline?: boolean
}

const MOST_PIECES = 20_000

export const INLINING_REMEDY = "Turn that inlining off, or use load: 'link'."

/** What an entry imports is its own stylesheet's part, even if another has the same one. */
function asPartOf(split: Split, piece: Piece): Piece {
  const among = (slots: Slot[] = []): Slot[] => slots.filter((slot) => slot.split === split)
  const slots = among(piece.slots).length > 0 ? among(piece.slots) : among(piece.twins)
  return slots.length > 0 ? { ...piece, slots, twins: [] } : piece
}

/** Follows links and imports as a browser would, and notes each of our files that is not where it is sought. */
export class Loader {
  readonly #site: Site
  readonly #files = new Map<string, Loaded>()

  constructor(site: Site) {
    this.#site = site
  }

  /** All that a link to a file applies. `at` is where its address stands. */
  loadFile(fileName: string, at: Spot): Loaded {
    const site = this.#site
    if (site.files.has(fileName)) return this.#follow(fileName)
    const own = site.ownFile(fileName)
    if (!own) return { pieces: [], faults: [] }
    // A missing part keeps its place, so that it is not reported again as left out.
    const pieces = fileName === own.split.sheet.fileName ? [] : this.#follow(fileName).pieces
    return { pieces, faults: [this.#missingFile(own, at)] }
  }

  /** All that a `<style>` or a `data:` address applies. */
  loadInline(importer: Importer): Loaded {
    return this.#withImports({ ...importer, isInline: true })
  }

  #follow(fileName: string): Loaded {
    const site = this.#site
    return getOrInsert(this.#files, fileName, () => {
      // Browsers skip an import that leads back to a stylesheet that is being loaded.
      this.#files.set(fileName, { pieces: [], faults: [] })
      const [css, slots] = [site.css(fileName), site.slotsOf(fileName)]
      const own = site.ownFile(fileName)
      const twins = site.slotsWithText(own?.code ?? css)
      if (slots.length > 0)
        return { pieces: [{ label: fileName, css, slots, twins, importConditions: '' }], faults: [] }
      const resolve: Resolve = (address) => site.addresses.resolve(address, fileName)
      const { pieces, faults } = this.#withImports({ label: fileName, fileName, offset: 0, css, resolve })
      if (!own) return { pieces: pieces.with(-1, { ...pieces.at(-1)!, twins }), faults }
      const isEntry = own.split.sheet.fileName === fileName
      return { pieces: isEntry ? pieces.map((piece) => asPartOf(own.split, piece)) : pieces, faults }
    })
  }

  #withImports(importer: Importer): Loaded {
    const { label, css, isInline } = importer
    const imported = importsOf(css).map((rule) => this.#loadImport(rule, importer))
    const pieces = imported.flatMap((each) => each.pieces)
    return {
      // Stylesheets that each import the next twice would double at every level.
      pieces: [...pieces.slice(0, MOST_PIECES), { label, css, isInline, slots: [], importConditions: '' }],
      faults: [...new Set(imported.flatMap((each) => each.faults))],
    }
  }

  #loadImport({ url, conditions, offset, isLive }: Import, importer: Importer): Loaded {
    const site = this.#site
    const at = { fileName: importer.fileName, offset: importer.offset + offset }
    const target = importer.resolve(url)
    const isBeyondCheck = target === undefined ? isRemote(url) : site.isPublishedElsewhere(target)
    const intended = isBeyondCheck ? undefined : site.targetOfOwnImport(url)
    const isAstray = !target || !(site.files.has(target) || site.ownFile(target))
    if (!isLive) {
      const own = site.ownFile(target) ?? (isAstray ? intended : undefined)
      return { pieces: [], faults: own ? [this.#ignoredImport(own.split, importer.label, at)] : [] }
    }
    if (isAstray)
      return { pieces: [], faults: intended ? [this.#strayImport(url, intended, importer, at)] : [] }
    const { pieces, faults } = this.loadFile(target, at)
    if (!conditions) return { pieces, faults }
    const conditional = pieces.map((piece) => ({
      ...piece,
      importConditions: `${conditions} ${piece.importConditions}`.trim(),
    }))
    return { pieces: conditional, faults }
  }

  #missingFile({ fileName, split }: OwnFile, at: Spot): Fault {
    const loads = `${at.fileName} loads ${fileName}, which is no longer in the output.`
    const code = 'missing-sheet'
    if (split.isUncertain) {
      return this.#site.fault({ split, at, code, message: `${loads} Publish every file under its own name.` })
    }
    if (this.#site.isGone(split)) {
      const message = `${loads} The whole stylesheet was moved or deleted, so its parts were not checked. Publish them all in one folder.`
      return this.#site.fault({ split, at, code, message, verdict: 'suspect' })
    }
    const role = fileName === split.sheet.fileName ? 'the file that imports the parts' : 'a part'
    const message = `${loads} It is ${role} of a split stylesheet. Publish every file under its own name.`
    return this.#site.fault({ split, at, code, message })
  }

  #strayImport(url: string, { fileName, split }: OwnFile, importer: Importer, at: Spot): Fault {
    const address = JSON.stringify(url)
    const message = importer.isInline
      ? `The entry stylesheet was copied into ${at.fileName}. There ${address} is imported by a <style>, so the browser looks for that part beside the page, and does not find it. ${INLINING_REMEDY}`
      : `${at.fileName} imports ${address}, which does not lead to ${fileName} from there. Keep the parts beside the entry stylesheet and every copy of it, or use fallback: 'whole'.`
    return this.#site.fault({ split, at, code: 'missing-sheet', message })
  }

  #ignoredImport(split: Split, label: string, at: Spot): Fault {
    const message = `${label} has a rule before the imports of its parts, and browsers ignore an @import that follows other rules. Keep the entry stylesheet in a file of its own, or use load: 'link'.`
    return this.#site.fault({ split, at, code: 'unloaded-part', message })
  }
}
