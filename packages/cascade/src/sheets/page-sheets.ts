import { getOrInsert } from '@css-splitter/core/collections'
import { Locator } from '@css-splitter/core/diagnostics'
import { IE_VERSIONS, markupForIe } from '../document/conditional-comments.ts'
import type { Element, Markup, TagSpan } from '../document/element.ts'
import { readHtml } from '../document/html.ts'
import { baseHrefOf, isInNoscript, isSheetElement, linksOf } from './links.ts'

/** A `<link>` of any relation, or a `<style>`. Its span is that of the start tag. */
export interface SheetTag extends TagSpan {
  name: string
  /** By lower-case name, with character references decoded. */
  attributes: ReadonlyMap<string, string>
  /** The content of a `<style>`. */
  text: string
  /** Whether it brings in a sheet. A preload or an icon does not. */
  isSheet: boolean
  /** False if it stands in a conditional comment that only IE reads. */
  isSeenByModern: boolean
  /** Those of IE 6–9 that conditional comments let see it. */
  ieVersions: number[]
  /** A tag in a `<template>` is not counted among the page's sheets. */
  isInTemplate: boolean
  isInNoscript: boolean
}

export interface PageSheets {
  /** In source order. */
  tags: SheetTag[]
  /** The most sheets that one of IE 6–9 finds. */
  ieSheetCount: number
  /** The `href` of the page's `<base>`. */
  baseHref: string | undefined
}

function tagOf(element: Element, span: TagSpan, isInTemplate: boolean): SheetTag {
  const { name, attributes, text } = element
  const facts = { isSheet: isSheetElement(element), isInTemplate, isInNoscript: isInNoscript(element) }
  return { ...span, name, attributes, text, ...facts, isSeenByModern: false, ieVersions: [] }
}

/** Finds the `<link>` and `<style>` tags that any browser sees, those in `<noscript>` included. */
export function readPageSheets(html: string): PageSheets {
  const locator = new Locator(html)
  const markups = new Map<string, Markup>()
  const read = (text: string): Markup => getOrInsert(markups, text, () => readHtml(text, locator, false))

  // Every browser's markup has the offsets of the source, so a tag is known by its start.
  const tags = new Map<number, SheetTag>()
  const tagsAmong = (elements: Element[], isInTemplate: boolean): SheetTag[] =>
    elements.flatMap((element) => {
      const span = element.tagSpan
      return span ? getOrInsert(tags, span.start, () => tagOf(element, span, isInTemplate)) : []
    })
  const tagsIn = ({ elements, templated }: Markup): SheetTag[] => [
    ...tagsAmong(elements, false),
    ...tagsAmong(templated, true),
  ]

  const modern = read(html)
  for (const tag of tagsIn(modern)) tag.isSeenByModern = true
  let ieSheetCount = 0
  for (const version of IE_VERSIONS) {
    const markup = read(markupForIe(html, version))
    for (const tag of tagsIn(markup)) tag.ieVersions.push(version)
    ieSheetCount = Math.max(ieSheetCount, linksOf(markup).length)
  }
  const inOrder = [...tags.values()].sort((one, other) => one.start - other.start)
  return { tags: inOrder, ieSheetCount, baseHref: baseHrefOf(modern) }
}
