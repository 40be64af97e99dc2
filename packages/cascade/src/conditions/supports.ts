import type { SupportsCondition } from 'lightningcss'
import { tidy } from '../properties/components.ts'
import { standardName } from '../properties/data.ts'
import { isValid } from '../properties/validity.ts'
import { parseSelectors } from '../selectors/list.ts'
import { isSupported, type Namespaces } from '../selectors/support.ts'
import { every, not, some, type Truth } from './truth.ts'

/** https://drafts.csswg.org/css-conditional-3/#at-supports */
export function supportsHolds(condition: SupportsCondition, namespaces: Namespaces): Truth {
  switch (condition.type) {
    case 'not':
      return not(supportsHolds(condition.value, namespaces))
    case 'and':
    case 'or':
      return (condition.type === 'and' ? every : some)(
        condition.value.map((inner) => supportsHolds(inner, namespaces)),
      )
    case 'declaration': {
      const { propertyId } = condition
      // lightningcss takes the prefix off a name that it knows, and gathers those of like conditions.
      const prefixes =
        'vendor_prefix' in propertyId && Array.isArray(propertyId.vendor_prefix)
          ? propertyId.vendor_prefix
          : []
      const names = (prefixes.length > 0 ? prefixes : ['none']).map(
        (prefix) => (prefix === 'none' ? '' : `-${prefix}-`) + propertyId.property,
      )
      const value = tidy(condition.value).replace(/ ?! ?important$/i, '')
      return names.some((name) => isValid(standardName(name), value))
    }
    case 'selector': {
      const [selector, ...others] = parseSelectors(condition.value) ?? []
      return selector !== undefined && others.length === 0 && isSupported(selector, namespaces)
    }
    default:
      return /^(font-tech|font-format|at-rule|named-feature)\(/i.test(condition.value) && 'undecided'
  }
}
