import type { Diagnostic } from '@css-splitter/core'
import { getOrInsert } from '@css-splitter/core/collections'
import { diagnosticAt, type DiagnosticCode, Locator } from '@css-splitter/core/diagnostics'
import { baseNameOf, stemOf, stripBom } from '@css-splitter/core/splitting'
import { Addresses, pathOf } from '../addresses.ts'
import { SiteFiles } from '../files.ts'
import { hasHash } from '../part-names.ts'
import { ScriptGraph } from '../reach.ts'
import { filesOf, type Limits, type SiteToCheck, type Split, type SplitFile } from '../split-site.ts'
import type { Finding, Verdict } from './finding.ts'

/** A part's position in a split stylesheet. Two stylesheets may share a part, which then has two. */
export interface Slot {
  split: Split
  index: number
}

/** A file of a split stylesheet. */
export interface OwnFile extends SplitFile {
  split: Split
}

/** A position in one of the site's files. */
export interface Spot {
  fileName: string
  offset: number
}

/** A finding, before it is known from where it was reached. */
export type Fault = Omit<Finding, 'start'>

interface FaultFacts {
  split: Split
  at: Spot
  code: DiagnosticCode
  message: string
  verdict?: Verdict
  isUnproven?: boolean
}

/** A site's files, seen beside its split stylesheets. */
export class Site {
  readonly files: SiteFiles
  readonly addresses: Addresses
  readonly scripts: ScriptGraph
  readonly limits: Limits | undefined
  readonly starts: string[]
  /** Those that are published with these files. */
  readonly splits: Split[]
  /** Those of them that lack a part: it may have been renamed or inlined. */
  readonly splitsWithMissingParts: Split[]
  readonly #ownFiles = new Map<string, OwnFile>()
  readonly #ownBaseNames = new Set<string>()
  /** The files that entries import, by base name. */
  readonly #imported = new Map<string, OwnFile>()
  readonly #slotsByName = new Map<string, Slot[]>()
  readonly #slotsByText = new Map<string, Slot[]>()
  readonly #byWholeCopy = new Map<string, Split[]>()
  readonly #locators = new Map<string, Locator>()

  constructor({ files, starts, splits, base, limits, scripts }: SiteToCheck) {
    this.files = scripts?.files ?? new SiteFiles(files)
    this.addresses = scripts?.addresses ?? new Addresses(base)
    this.limits = limits
    this.starts = [...new Set([...starts].map((name) => this.files.servedName(name)))].sort()
    this.scripts = scripts ?? new ScriptGraph(this.files, this.addresses, this.starts)
    this.splits = splits.filter(({ isElsewhere }) => !isElsewhere)
    this.splitsWithMissingParts = this.splits.filter(({ parts }) =>
      parts.some(({ fileName }) => !this.files.has(fileName)),
    )
    for (const split of this.splits) this.#index(split)
    for (const split of splits.filter(({ isWhole }) => !isWhole)) {
      for (const file of [...split.parts, ...(split.importFiles ?? [])]) {
        getOrInsert(this.#imported, baseNameOf(file.fileName), () => ({ ...file, split }))
      }
    }
  }

  #index(split: Split): void {
    for (const file of filesOf(split)) {
      const code = file.code && stripBom(file.code)
      getOrInsert(this.#ownFiles, file.fileName, () => ({ ...file, code, split }))
      this.#ownBaseNames.add(baseNameOf(file.fileName))
    }
    if (split.conditional) getOrInsert(this.#byWholeCopy, split.conditional.fileName, () => []).push(split)
    split.parts.forEach(({ fileName, code }, index) => {
      getOrInsert(this.#slotsByName, fileName, () => []).push({ split, index })
      if (code) getOrInsert(this.#slotsByText, stripBom(code).trim(), () => []).push({ split, index })
    })
  }

  startsOf(kind: RegExp): string[] {
    return this.starts.filter((name) => kind.test(name))
  }

  ownFile(fileName: string | undefined): OwnFile | undefined {
    return this.#ownFiles.get(fileName ?? '')
  }

  /** The stylesheets that a file is the unsplit copy of, under `load: 'conditional'`. Equal ones share a copy. */
  splitsWithWholeCopy(fileName: string | undefined): Split[] {
    return this.#byWholeCopy.get(fileName ?? '') ?? []
  }

  isWholeCopy(fileName: string): boolean {
    return this.#byWholeCopy.has(fileName)
  }

  /** A quick test that spares most addresses from being resolved. */
  mayBeOwn(address: string): boolean {
    return this.#ownBaseNames.has(baseNameOf(pathOf(address)))
  }

  /**
   * The file that an `@import` was written for, if css-splitter wrote that import. It writes a bare name,
   * and a path that a tool has put before it leaves no doubt only if the name has a hash.
   */
  targetOfOwnImport(address: string): OwnFile | undefined {
    const path = pathOf(address).replace(/^\.\//, '')
    const name = baseNameOf(path)
    return path === name || hasHash(name) ? this.#imported.get(name) : undefined
  }

  /** Whether an entry imports this file, which is published from another place than these. */
  isPublishedElsewhere(fileName: string): boolean {
    const own = this.#imported.get(baseNameOf(fileName))
    return own?.fileName === fileName && Boolean(own.split.isElsewhere)
  }

  /** What a stylesheet holds now. For one of ours that is missing or cannot be read, what was written. */
  css(fileName: string): string {
    return this.files.text(fileName) ?? this.ownFile(fileName)?.code ?? ''
  }

  slotsWithText(css: string): Slot[] {
    return this.#slotsByText.get(stripBom(css).trim()) ?? []
  }

  /** The positions that a file fills. Its name decides. Its text counts only for a part that has left its own file. */
  slotsOf(fileName: string): Slot[] {
    const [own, css] = [this.ownFile(fileName), this.css(fileName)]
    const byName = this.#slotsByName.get(fileName) ?? []
    if (css === own?.code || this.isWholeCopy(fileName)) return byName
    const moved = this.slotsWithText(css).filter(({ split, index }) => {
      const part = split.parts[index]!.fileName
      if (own)
        return byName.some((slot) => slot.split === split) && this.css(part) !== this.ownFile(part)!.code
      // A tool that adds a revision to names may leave the originals.
      return !this.files.has(part) || baseNameOf(fileName).startsWith(stemOf(part))
    })
    return moved.length > 0 ? moved : byName
  }

  /** Whether a stylesheet has left with all its files, as the unsplit one would have. */
  isGone(split: Split): boolean {
    return !filesOf(split).some(({ fileName }) => this.files.has(fileName))
  }

  lineOf(spot: Spot): number {
    return this.#locatorOf(spot.fileName).position(spot.offset).line
  }

  diagnostic(at: Spot, code: DiagnosticCode, message: string): Diagnostic {
    return diagnosticAt(this.#locatorOf(at.fileName).place(at.offset), code, message)
  }

  fault({ split, at, code, message, isUnproven, verdict = 'broken' }: FaultFacts): Fault {
    const fault = { ...this.diagnostic(at, code, message), verdict, sheet: split.sheet.fileName }
    return isUnproven ? unproven(fault) : fault
  }

  #locatorOf(fileName: string): Locator {
    return getOrInsert(this.#locators, fileName, () => new Locator(this.css(fileName), { fileName }))
  }
}

export function unproven(fault: Fault): Fault {
  return { ...fault, verdict: 'suspect', isUnproven: true }
}
