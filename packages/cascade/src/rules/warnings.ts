import type { Diagnostic } from '@css-splitter/core'
import { diagnosticAt, excerpt, type Place } from '@css-splitter/core/diagnostics'
import { isKnown } from '../properties/shorthands.ts'
import type { Declaration } from './declarations.ts'

export function unknownNameWarning(name: string, place: Place): Diagnostic {
  const message = `"${excerpt(name)}" is not known to the cascade, which takes it as unsupported and leaves out what depends on it. A newer browser may differ. Check the spelling, or check this rule in a browser.`
  return diagnosticAt(place, 'unknown-name', message)
}

/** `value` is what the declaration comes to once its variables are replaced. */
export function unknownDeclarationWarning(declaration: Declaration, value = declaration.value): Diagnostic {
  const { name, property, place } = declaration
  if (!isKnown(property)) return unknownNameWarning(name, place)
  const message = `"${excerpt(value)}" is not a value of "${excerpt(name)}" that the cascade knows, so it is taken as invalid. A newer browser may differ. Check the spelling, or check this declaration in a browser.`
  return diagnosticAt(place, 'unknown-name', message)
}

/** A sheet that is used twice, or a rule that styles many elements, is reported once. */
export function distinct(warnings: readonly Diagnostic[]): Diagnostic[] {
  const keyOf = ({ fileName, line, column, message }: Diagnostic): string =>
    [fileName, line, column, message].join()
  return [...new Map(warnings.map((warning) => [keyOf(warning), warning])).values()]
}
