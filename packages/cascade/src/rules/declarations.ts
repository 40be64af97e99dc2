import type { Place } from '@css-splitter/core/diagnostics'
import {
  contentEnd,
  type DeclarationNode,
  isImportant,
  nameEnd,
  type Source,
  unescapeCss,
} from '@css-splitter/core/syntax'
import { tidy } from '../properties/components.ts'
import { standardName } from '../properties/data.ts'
import { expand, longhandsOf } from '../properties/shorthands.ts'
import { isDropped, substitutionsIn, type Validity, validityOf, withQuirks } from '../properties/validity.ts'

export interface Declaration {
  /** The name as written. */
  name: string
  /** Its standard name. */
  property: string
  value: string
  important: boolean
  validity: Validity
  /** What it sets: nothing, if browsers drop it. */
  longhands: string[]
  /** The longhands' values, unless they wait for substitution or only a browser can tell. */
  values: ReadonlyMap<string, string> | undefined
  hasSubstitution: boolean
  place: Place
}

interface Written extends Pick<Declaration, 'name' | 'value' | 'important' | 'place'> {
  isQuirky?: boolean
}

export function declarationOf({ name, value: written, important, place, isQuirky }: Written): Declaration {
  const isName = nameEnd(name, 0) === name.length
  const property = isName ? standardName(unescapeCss(name)) : ''
  const mended =
    isQuirky && validityOf(property, written) !== 'valid' ? withQuirks(property, written) : written
  const validity = validityOf(property, mended)
  const isKept = !isDropped(validity)
  const value = isKept ? mended : written
  const hasSubstitution = isKept && value.includes('(') && substitutionsIn(value)!.size > 0
  const values = validity === 'valid' && !hasSubstitution ? expand(property, value) : undefined
  return {
    name,
    property,
    value,
    important,
    validity,
    longhands: isKept ? longhandsOf(property) : [],
    values,
    hasSubstitution,
    place,
  }
}

export function readDeclaration(
  node: DeclarationNode,
  source: Pick<Source, 'tree' | 'locator'>,
  isQuirky: boolean,
): Declaration {
  const { text, closers } = source.tree
  const important = isImportant(text, node)
  const written = text.slice(node.colon + 1, important ? node.bang : contentEnd(node))
  const isCutShort = !node.closed && node.end >= text.length
  return declarationOf({
    name: tidy(text.slice(node.start, node.colon)),
    value: tidy(isCutShort ? written + closers.replace(/\}+$/, '') : written),
    important,
    place: source.locator.place(node.start),
    isQuirky,
  })
}
