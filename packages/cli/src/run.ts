import { excerpt } from '@css-splitter/core/diagnostics'
import { suggest } from '@css-splitter/core/options'
import manifest from '../../../package.json' with { type: 'json' }
import { COMMANDS } from './commands.ts'
import { diagnosticsOf, EXIT, exitCodeOf, usageError } from './failure.ts'
import { type Flags, parseFlags } from './options/flags.ts'
import { printHelp, printOverview } from './help.ts'
import { Terminal } from './output/terminal.ts'
import type { Process } from './process.ts'

const COMMON_FLAGS: Flags = {
  json: { help: 'Print the result, or the failure, as one line of JSON' },
  help: { help: 'Print this help', short: 'h' },
  version: { help: 'Print the version', short: 'V' },
}

function unknownCommand(name: string): Error {
  const names = Object.keys(COMMANDS)
  const meant = suggest(name, names)
  const remedy = meant ? `Did you mean "${meant}"?` : `Start with one of ${names.join(', ')}, or --help.`
  return usageError(`${name ? `Unknown command "${excerpt(name)}"` : 'No command is given'}. ${remedy}`)
}

async function dispatch(args: string[], process: Process, terminal: Terminal): Promise<number> {
  if (args[0] === 'help') return dispatch([...args.slice(1), '--help'], process, terminal)
  const name = args[0]?.startsWith('-') ? '' : (args.shift() ?? '')
  if (name && !Object.hasOwn(COMMANDS, name)) throw unknownCommand(name)
  const command = (await COMMANDS[name]?.load())?.command
  const known: Flags = Object.assign({}, ...Object.values(command?.flags ?? {}), COMMON_FLAGS)
  if (!command && args.some((arg) => !arg.startsWith('-'))) throw unknownCommand('')
  const { operands, flags } = parseFlags(args, known)

  if (flags.version) terminal.print(manifest.version)
  else if (flags.help && command) printHelp(terminal, name, command, COMMON_FLAGS)
  else if (flags.help) printOverview(terminal, COMMANDS)
  else if (command) return command.run({ operands, flags, cwd: process.cwd(), terminal, process })
  else throw unknownCommand('')
  return EXIT.fine
}

/** Runs the command line, and gives its exit code. */
export async function run(process: Process): Promise<number> {
  const args = process.argv.slice(2)
  const terminal = new Terminal(process)
  const exitCode = await dispatch([...args], process, terminal).catch((error: unknown) => {
    const errors = diagnosticsOf(error)
    // Read by hand, as the failure may be that the flags cannot be parsed.
    if (args.lastIndexOf('--json') > args.lastIndexOf('--no-json')) terminal.json({ ok: false, errors })
    else terminal.diagnostics('error', errors)
    return exitCodeOf(errors)
  })
  const failure = await terminal.finish()
  if (!failure) return exitCode
  terminal.note(`error: The output was not printed: ${failure.message}.`)
  return exitCode || EXIT.problem
}
