import type { Diagnostic } from '@css-splitter/core'
import type { Place, Position } from '@css-splitter/core/diagnostics'
import type { Label } from './document/element.ts'
import type { StyledPage } from './page.ts'
import { standardName } from './properties/data.ts'
import { longhandsOf } from './properties/shorthands.ts'
import type { Declaration } from './rules/declarations.ts'
import { declarationsIn } from './rules/style-block.ts'
import type { Target } from './selectors/query.ts'
import { isDoubtful } from './style/candidates.ts'
import type { Computation } from './style/computation.ts'
import { ElementStyle, knownName, ruleFactsOf } from './style/style.ts'

/** A shorthand wins if any of its longhands does. An invalid declaration is one that is dropped. */
export type Status = 'wins' | 'beaten' | 'undecided' | 'invalid'

interface ExplainedDeclaration extends Position {
  property: string
  value: string
  important: boolean
  status: Status
  /** What a value with `var()` comes to, if it wins. */
  resolved: string | undefined
}

export interface ExplainedRule extends Place, ReturnType<typeof ruleFactsOf> {
  inheritedFrom: Label | undefined
  declarations: ExplainedDeclaration[]
}

export interface Explanation extends Label {
  /** The element's own, the strongest first, then those of each ancestor. */
  rules: ExplainedRule[]
  /** Of each longhand of the property that was asked about, or of all that are set. `null` is none. */
  values: Record<string, string | null>
  /** Those of them that are undecided. */
  undecided: string[]
}

/** Follows each longhand up to where its value comes from, and notes the declarations on the way that count. */
function statusesOf(lineage: Computation[], longhands: readonly string[]): Map<Declaration, Status>[] {
  const statuses = lineage.map(() => new Map<Declaration, Status>())
  for (const longhand of longhands) {
    const { inherited } = lineage[0]!.definitionOf(longhand)
    let counts = true
    for (const [index, computation] of lineage.entries()) {
      if (!counts && !inherited) break
      const { source, winner, isInvalid } = computation.outcomeOf(longhand)
      const candidates = computation.candidatesFor(longhand)
      // Up to the first that surely applies, any could win.
      let isOpen = counts && source === 'undecided'
      for (const candidate of candidates) {
        const { declaration } = candidate
        let status: Status = 'beaten'
        if (isOpen) status = 'undecided'
        else if (counts && candidate === winner) status = isInvalid ? 'invalid' : 'wins'
        // A shorthand is beaten only if all its longhands are.
        const earlier = statuses[index]!.get(declaration) ?? 'beaten'
        if (earlier === 'beaten') statuses[index]!.set(declaration, status)
        isOpen &&= isDoubtful(candidate)
      }
      counts &&= candidates.length === 0 ? inherited : source === 'inherited'
    }
  }
  return statuses
}

function explainDeclaration(
  declaration: Declaration,
  status: Status,
  computation: Computation,
): ExplainedDeclaration {
  const { name, value, important, hasSubstitution } = declaration
  const { line, column } = declaration.place
  const substituted = status === 'wins' && hasSubstitution ? computation.substituted(declaration) : value
  const resolved = substituted === value ? undefined : substituted
  return { property: name, value, important, status, resolved, line, column }
}

/** The page's warnings, less those about declarations that have no bearing on these elements. */
export function warningsFor(page: StyledPage, targets: readonly Target[]): Diagnostic[] {
  const styled = targets.map(({ element, pseudoElement }) =>
    page.styler.computationOf(element, pseudoElement),
  )
  return page.warningsAbout(new Set(styled.flatMap(({ lineage }) => lineage)))
}

/** The rules that style an element, as a browser's style panel lists them. */
export function explainTarget(page: StyledPage, target: Target, property?: string): Explanation {
  const own = page.styler.computationOf(target.element, target.pseudoElement)
  const style = new ElementStyle(own, true)
  const { lineage } = own
  // A framework's root sets hundreds of custom properties, so inherited ones are listed only when asked for.
  const longhands = property
    ? longhandsOf(knownName(property)).map((name) => own.physical(name))
    : style.properties.filter((name) => !name.startsWith('--') || own.declares(name))
  const statuses = statusesOf(lineage, longhands)
  const concerns = ({ name }: Declaration): boolean =>
    !property ||
    longhandsOf(standardName(name.replace(/^[^\w-]|^_/, ''))).some((longhand) => longhands.includes(longhand))

  const rules = lineage.flatMap((computation, index) => {
    const isOwn = index === 0
    const inheritedFrom = isOwn ? undefined : computation.element.label()
    return computation.matches.flatMap((match): ExplainedRule | [] => {
      const declarations = declarationsIn(match.block).flatMap((declaration) => {
        const isDropped = isOwn && declaration.longhands.length === 0 && concerns(declaration)
        const status = isDropped ? 'invalid' : statuses[index]!.get(declaration)
        return status ? explainDeclaration(declaration, status, computation) : []
      })
      if (declarations.length === 0) return []
      return { ...ruleFactsOf(match), ...match.block.place, inheritedFrom, declarations }
    })
  })
  const values = Object.fromEntries(longhands.toSorted().map((name) => [name, style.getValue(name) ?? null]))
  const undecided = longhands.filter((name) => own.outcomeOf(name).source === 'undecided')
  return { ...target.element.label(target.pseudoElement), rules, values, undecided }
}
