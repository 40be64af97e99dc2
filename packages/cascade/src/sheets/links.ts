import type { Position } from '@css-splitter/core/diagnostics'
import { type Element, HTML_NAMESPACE, type Markup, SVG_NAMESPACE } from '../document/element.ts'

/** A place where a page brings in a sheet. */
export interface Link extends Position {
  /** Absent for `<style>`. */
  href: string | undefined
  /** Absent for `<?xml-stylesheet?>`. */
  element: Element | undefined
  media: string
  charset: string | undefined
  /** False for a disabled sheet, and for an alternative to the preferred one. */
  enabled: boolean
}

interface Candidate extends Position {
  attributes: ReadonlyMap<string, string>
  element?: Element
  isAlternate: boolean
}

function candidateOf(element: Element): Candidate | undefined {
  const { attributes, line, column, name, namespace } = element
  if (name === 'style' && (namespace === HTML_NAMESPACE || namespace === SVG_NAMESPACE)) {
    return { attributes, line, column, element, isAlternate: false }
  }
  const relations = element.is('link') ? element.words('rel').map((word) => word.toLowerCase()) : []
  if (!relations.includes('stylesheet')) return undefined
  return { attributes, line, column, element, isAlternate: relations.includes('alternate') }
}

function isSheet({ attributes, element }: Candidate): boolean {
  const type = attributes.get('type') ?? ''
  if (element?.name === 'style') return /^(text\/css)?$/i.test(type)
  return /^\s*(text\/css\s*(;.*)?)?$/i.test(type) && Boolean(attributes.get('href')?.trim())
}

export function isSheetElement(element: Element): boolean {
  const candidate = candidateOf(element)
  return candidate !== undefined && isSheet(candidate)
}

export function baseHrefOf({ elements }: Markup): string | undefined {
  return elements.find((element) => element.is('base') && element.has('href'))?.attributes.get('href')
}

/** The page's sheets in document order: https://drafts.csswg.org/cssom/#add-a-css-style-sheet */
export function linksOf({ elements, instructions }: Markup): Link[] {
  const candidates: Candidate[] = [
    ...instructions.map((found) => ({ ...found, isAlternate: found.attributes.get('alternate') === 'yes' })),
    ...elements.flatMap((element) => candidateOf(element) ?? []),
  ].filter(isSheet)
  const isDisabled = ({ element }: Candidate): boolean =>
    Boolean(element?.is('link') && element.has('disabled'))
  const preferred =
    elements
      .find((element) => element.is('meta') && element.keyword('http-equiv') === 'default-style')
      ?.attributes.get('content') ??
    candidates
      .find((found) => found.attributes.get('title') && !found.isAlternate && !isDisabled(found))
      ?.attributes.get('title')

  return candidates.map((candidate) => {
    const { attributes, element, isAlternate, line, column } = candidate
    const title = attributes.get('title')
    return {
      line,
      column,
      element,
      href: element?.name === 'style' ? undefined : attributes.get('href'),
      media: attributes.get('media') ?? '',
      charset: attributes.get('charset'),
      enabled: !isDisabled(candidate) && (title ? title === preferred : !isAlternate),
    }
  })
}
