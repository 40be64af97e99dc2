import type { MediaList, Rule } from 'lightningcss'
import { excerpt } from '../../diagnostics/wording.ts'
import { MEDIA_TYPES, SINCE_2, SINCE_3 } from './levels.ts'
import type { Feature } from './selectors.ts'

function* mediaFeatures({ mediaQueries }: MediaList): Generator<Feature> {
  if (mediaQueries.length === 0) yield ['An empty media list', SINCE_3]
  for (const { qualifier, mediaType, condition } of mediaQueries) {
    if (qualifier) yield [`"${qualifier}" in a media query`, SINCE_3]
    if (condition) yield ['A media feature', SINCE_3]
    yield [`The media type "${excerpt(mediaType)}"`, MEDIA_TYPES.get(mediaType.toLowerCase()) ?? []]
  }
}

/** What an at-rule's prelude uses, from the visitor's AST. */
export function* preludeFeatures(rule: Rule): Generator<Feature> {
  if (rule.type === 'media') yield* mediaFeatures(rule.value.query)
  if (rule.type === 'import') {
    const { layer, supports, media } = rule.value
    if (layer) yield ['"layer" on @import', SINCE_3]
    if (supports) yield ['"supports()" on @import', SINCE_3]
    if (media?.mediaQueries.length) {
      yield ['A media list on @import', SINCE_2]
      yield* mediaFeatures(media)
    }
  }
  if (rule.type === 'page') {
    const { selectors } = rule.value
    if (selectors.length > 1) yield ['A list of page selectors', SINCE_3]
    for (const { name, pseudoClasses } of selectors) {
      if (name) yield ['A named page', ['2.0', '3.0']]
      if (pseudoClasses.some((kind) => kind === 'blank' || kind === 'last'))
        yield ['This page selector', SINCE_3]
    }
  }
}
