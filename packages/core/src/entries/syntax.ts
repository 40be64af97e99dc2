// Reading CSS, for the stylesheet and cascade packages. A sheet's `render` shares `compressText` with splitting.
export { encodingNamed } from '../read/decode.ts'
export {
  allComponents,
  compoundsOf,
  innerSelectors,
  type Namespaces,
  undeclaredPrefixOf,
  vendorOf,
} from '../read/parse/selectors.ts'
export {
  parseAtRule,
  parsePreludes,
  type ParseResult,
  type RuleHead,
  ruleHeadOf,
} from '../read/parse/visitor.ts'
export { type Address, importOf, type ImportRule, readAddress } from '../read/import-rule.ts'
export { isWellFormed } from '../read/grammar/preludes.ts'
export { readPrologue } from '../read/prologue.ts'
export { lazyWarningsOf, openSource, type Source } from '../read/read.ts'
export {
  commentEnd,
  isSpace,
  nameEnd,
  spaceEnd,
  spaceStart,
  startsIdentifier,
  triviaEnd,
  unescapeCss,
} from '../read/scan/characters.ts'
export { guard } from '../read/scan/guard.ts'
export { type ContentModel, contentModelOf, scan, STYLE_RULE_CONTENT } from '../read/scan/scanner.ts'
export {
  Brackets,
  callOf,
  divideList,
  isTrivia,
  selectorSpans,
  type Token,
  tokenize,
  topLevelOf,
} from '../read/scan/tokens.ts'
export {
  type AtRuleNode,
  contentEnd,
  type DeclarationNode,
  holdsRules,
  isGroup,
  isImportant,
  isRule,
  type Node,
  preludeEnd,
  type RuleNode,
  type StyleNode,
  type Tree,
  walk,
  withoutVendor,
} from '../read/scan/tree.ts'
export { compressText } from '../split/rewrite/compress.ts'
