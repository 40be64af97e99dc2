import type { Flags, FlagValues } from './options/flags.ts'
import type { Terminal } from './output/terminal.ts'
import type { Process } from './process.ts'

/** One use of a command, with its arguments parsed. */
export interface Invocation {
  /** The arguments that are not flags. */
  operands: string[]
  /** The flags that were given, by their camel-case names. */
  flags: FlagValues
  cwd: string
  terminal: Terminal
  process: Process
}

export interface Command {
  /** What follows the command's name in the usage line. */
  usage: string
  /** Lines of help under the usage line. */
  description: string[]
  /** Flags under their headings in the help. Every command also takes `--json`, `--help` and `--version`. */
  flags: Record<string, Flags>
  /** Pairs of what to achieve, and the arguments after the command's name that do it. */
  examples: [purpose: string, args: string][]
  /** Gives the exit code. A `CssSplitterError` that it throws is printed, as JSON with `--json`. */
  run(invocation: Invocation): Promise<number>
}

export interface CommandEntry {
  summary: string
  load(): Promise<{ command: Command }>
}
