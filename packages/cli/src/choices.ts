import { resolve } from 'node:path'
import { excerpt } from '@css-splitter/core/diagnostics'
import type { Invocation } from './command.ts'
import { usageError } from './failure.ts'
import { PATTERN_FORMATS, selectionOf } from './files/patterns.ts'
import type { Search } from './files/sources.ts'
import { readConfig } from './options/config.ts'
import type { Flags } from './options/flags.ts'

export const SOURCE_FLAGS: Flags = {
  include: { help: 'Files to take from a folder; repeatable (**/*.css)', value: 'PATTERN', repeats: true },
  exclude: { help: 'Files to leave out; repeatable', value: 'PATTERN', repeats: true },
  filesetPatternFormat: { help: 'How patterns are written (ant)', value: PATTERN_FORMATS.join('|') },
  config: { help: 'Options as JSON, by their camel-case names; flags win', value: 'FILE', short: 'c' },
}

export const VERBOSITY_FLAGS: Flags = {
  verbose: { help: 'List every file and every warning' },
  quiet: { help: 'Print only what makes the command fail', short: 'q' },
}

/** The flags, laid over the options of `--config`. Sets how much the terminal prints. */
export function readOptions({ flags, cwd, terminal }: Invocation): Record<string, unknown> {
  const config = typeof flags.config === 'string' ? readConfig(resolve(cwd, flags.config), cwd) : {}
  const given = { ...config, ...flags }
  // Either flag wins over both keys of the configuration.
  const { verbose, quiet } = flags.verbose || flags.quiet ? flags : given
  if (verbose && quiet) throw usageError('--verbose and --quiet exclude each other. Remove one.')
  if (verbose) terminal.verbosity = 'verbose'
  if (quiet) terminal.verbosity = 'quiet'
  return given
}

export function searchOf(given: Record<string, unknown>, cwd: string): Search {
  const { include = [], exclude = [], filesetPatternFormat = 'ant', outDir } = given
  const format = String(filesetPatternFormat).toLowerCase()
  if (!PATTERN_FORMATS.includes(format)) {
    throw usageError(`--fileset-pattern-format must be ant or regex, but is "${excerpt(format)}".`)
  }
  return {
    cwd,
    selection: selectionOf(format, [include].flat().map(String), [exclude].flat().map(String)),
    outDir: typeof outDir === 'string' ? resolve(cwd, outDir) : undefined,
  }
}
