import { getSystemErrorMap } from 'node:util'
import { CssSplitterError, type Diagnostic } from '@css-splitter/core'
import { unplacedError } from '@css-splitter/core/diagnostics'

export const EXIT = { fine: 0, problem: 1, usage: 2 } as const

/** A fault in the arguments or the configuration. */
export function usageError(message: string, fileName?: string): CssSplitterError {
  return unplacedError('usage', message, fileName)
}

export function exitCodeOf(errors: readonly Diagnostic[]): number {
  if (errors.some(({ code }) => code === 'usage' || code === 'invalid-option')) return EXIT.usage
  return errors.length > 0 ? EXIT.problem : EXIT.fine
}

/** What an error tells the user. Any other error is a bug, and is thrown on so that its stack shows. */
export function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  if (error instanceof CssSplitterError) return error.diagnostics
  throw error
}

const REMEDIES: Record<string, string> = {
  EACCES: "Check its permissions and its folder's.",
  EPERM: "Check its permissions and its folder's.",
  ENOSPC: 'Free some space.',
  EDQUOT: 'Free some space.',
  EFBIG: 'Raise the limit on file sizes.',
  EROFS: 'Choose another folder.',
  ENAMETOOLONG: 'Use a shorter name.',
}

/** The system's refusal to act on a file, in the user's terms. Any other error comes back as it is. */
export function fileError(error: unknown, action: 'read' | 'write' | 'remove', fileName: string): unknown {
  const known = error instanceof Error && 'errno' in error && getSystemErrorMap().get(Number(error.errno))
  if (!known) return error
  const [code, cause] = known
  const message = `Cannot ${action} it: ${cause} (${code}). ${REMEDIES[code] ?? 'Check the path.'}`
  return unplacedError(`cannot-${action}`, message, fileName)
}
