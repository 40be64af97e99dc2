import type { ColorValue } from './color.ts'
import type { FunctionValue, ListValue } from './composites.ts'
import type { KeywordValue, RawValue, SizeValue, StringValue, UrlValue } from './leaves.ts'

/** A declaration's value, or a part of one. Tell the kinds apart by `type`; `String(value)` is its text. */
export type Value =
  | SizeValue
  | ColorValue
  | StringValue
  | UrlValue
  | KeywordValue
  | FunctionValue
  | ListValue
  | RawValue
