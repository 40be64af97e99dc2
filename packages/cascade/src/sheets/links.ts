import type { Position } from '@css-splitter/core/diagnostics'
import { bringsCss } from '@css-splitter/site/pages'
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

/** A tag or an instruction that may bring in a sheet. */
interface Reference extends Position {
  attributes: ReadonlyMap<string, string>
  element?: Element
  isAlternate: boolean
}

function referenceOf(element: Element): Reference | undefined {
  const { attributes, line, column, name, namespace } = element
  if (name === 'style' && (namespace === HTML_NAMESPACE || namespace === SVG_NAMESPACE)) {
    return { attributes, line, column, element, isAlternate: false }
  }
  const relations = element.is('link') ? element.words('rel').map((word) => word.toLowerCase()) : []
  if (!relations.includes('stylesheet')) return undefined
  return { attributes, line, column, element, isAlternate: relations.includes('alternate') }
}

export function baseHrefOf({ elements }: Markup): string | undefined {
  return elements.find((element) => element.is('base') && element.has('href'))?.attributes.get('href')
}

/** The page's sheets in document order: https://drafts.csswg.org/cssom/#add-a-css-style-sheet */
export function linksOf({ elements, instructions }: Markup): Link[] {
  const references: Reference[] = [
    ...instructions.map((found) => ({ ...found, isAlternate: found.attributes.get('alternate') === 'yes' })),
    ...elements.flatMap((element) => referenceOf(element) ?? []),
  ].filter(({ element, attributes }: Reference) => bringsCss(element?.name, attributes))
  const isDisabled = ({ element }: Reference): boolean =>
    Boolean(element?.is('link') && element.has('disabled'))
  const preferred =
    elements
      .find((element) => element.is('meta') && element.keyword('http-equiv') === 'default-style')
      ?.attributes.get('content') ??
    references
      .find((found) => found.attributes.get('title') && !found.isAlternate && !isDisabled(found))
      ?.attributes.get('title')

  return references.map((reference) => {
    const { attributes, element, isAlternate, line, column } = reference
    const title = attributes.get('title')
    return {
      line,
      column,
      element,
      href: element?.name === 'style' ? undefined : attributes.get('href'),
      media: attributes.get('media') ?? '',
      charset: attributes.get('charset'),
      enabled: !isDisabled(reference) && (title ? title === preferred : !isAlternate),
    }
  })
}
