// Reading and weighing selectors, for the cascade.
export {
  ANY_WEBKIT_ELEMENT,
  mayFollow,
  PSEUDO_CLASSES,
  PSEUDO_ELEMENTS,
  SCROLLBAR_STATES,
} from '../selectors/pseudos.ts'
export { compareSpecificity, highest, NO_SPECIFICITY, specificityOf } from '../selectors/specificity.ts'
