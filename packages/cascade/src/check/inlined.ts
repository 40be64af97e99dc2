import { memoize } from '@css-splitter/core/collections'
import { contentEnd, preludeEnd, walk } from '@css-splitter/core/syntax'
import type { SheetSource } from '../sheets/reader.ts'

// Whether a part has been copied into a page's <style>. A tool may copy the sheet from before the split, and may
// minify it or change its URLs, so what is compared is each declaration with the preludes around it.

// A shorter part may lie wholly within critical CSS, which is meant to repeat what is linked.
const TELLING_LENGTH = 2000

const declarationsOf = memoize(({ text, tree }: SheetSource): string[] => {
  const declarations: string[] = []
  walk(tree.nodes, (node, ancestors) => {
    if (node.type !== 'declaration') return
    // The start of a prelude is enough, and a long list is not repeated for each declaration.
    const preludes = ancestors.map((rule) =>
      text.slice(rule.start, Math.min(preludeEnd(rule), rule.start + 500)),
    )
    const written = [...preludes, text.slice(node.start, contentEnd(node))].join('{')
    declarations.push(written.replace(/url\([^)]*\)?|\s+/gi, ''))
  })
  return declarations
})

/** A sheet's text without the comments and `@charset` at its ends. */
function rulesTextOf({ text, tree }: SheetSource): string {
  const rules = tree.nodes.filter((node) => node.type !== 'at-rule' || node.name !== 'charset')
  return text.slice(rules[0]?.start ?? 0, rules.at(-1)?.end ?? 0)
}

/** The `<style>` sheets of one page. */
export class InlineStyles {
  readonly #styles: readonly SheetSource[]
  #declarations: Set<string> | undefined

  constructor(styles: readonly SheetSource[]) {
    this.#styles = styles
  }

  get isEmpty(): boolean {
    return this.#all.size === 0
  }

  get #all(): Set<string> {
    return (this.#declarations ??= new Set(this.#styles.flatMap(declarationsOf)))
  }

  /** Whether they have all the declarations of these parts. */
  cover(parts: readonly SheetSource[]): boolean {
    const isCovered = (part: SheetSource): boolean =>
      declarationsOf(part).every((text) => this.#all.has(text))
    return !this.isEmpty && parts.every(isCovered) && parts.some((part) => declarationsOf(part).length > 0)
  }

  /** Whether one has this part's very text, and not by chance. */
  quote(part: SheetSource): boolean {
    if (!this.cover([part])) return false
    const text = rulesTextOf(part)
    return this.#styles.some((style) =>
      text.length < TELLING_LENGTH ? rulesTextOf(style) === text : style.text.includes(text),
    )
  }
}
