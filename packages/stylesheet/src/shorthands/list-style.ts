import { wideKeywordOf } from '../vocabulary/keywords.ts'
import { isImage } from './images.ts'
import { type Shorthand, withoutInitial } from './shorthand.ts'
import { assign, itemsOf, oneOf, type Test, wordOf } from './terms.ts'

const INITIAL = ['disc', 'outside', 'none']
const isPosition = oneOf('inside', 'outside')
const isReserved = oneOf('default', 'inside', 'outside')
const isType: Test = (term) =>
  term.type === 'string' || (term.type === 'keyword' && !isReserved(term) && !wideKeywordOf(term.name))

/** https://drafts.csswg.org/css-lists-3/#list-style-property */
export const listStyle: Shorthand = {
  longhands: ['list-style-type', 'list-style-position', 'list-style-image'],
  expand(value) {
    const terms = itemsOf(value, ' ')
    const others = terms.filter((term) => wordOf(term) !== 'none')
    const texts = assign(others, [isType, isPosition, isImage])
    if (!texts) return undefined
    // `none` goes to whichever of the type and the image is not otherwise set.
    const nones = terms.length - others.length
    const [type, position = 'outside', image] = texts
    if (nones > Number(!type) + Number(!image)) return undefined
    return [type ?? (nones > 0 ? 'none' : 'disc'), position, image ?? 'none']
  },
  compose: (values) => withoutInitial(values, INITIAL).join(' ') || 'disc',
}
