import type { Command, CommandEntry } from './command.ts'
import { flagOf, type Flags } from './options/flags.ts'
import type { Terminal } from './output/terminal.ts'
import { styled } from './output/text.ts'

const EXIT_CODES = 'Exit codes: 0 fine, 1 a problem in the CSS, a limit or a file, 2 wrong usage.'

function heading(terminal: Terminal, text: string): void {
  terminal.print()
  terminal.print(styled('bold', text))
}

function printFlags(terminal: Terminal, title: string, flags: Flags): void {
  heading(terminal, title)
  terminal.table(
    Object.entries(flags).map(([name, { help, value, optional, short }]) => {
      const placeholder = value ? ` ${optional ? `[${value}]` : value}` : ''
      return [styled('cyan', `  ${short ? `-${short}, ` : ''}${flagOf(name)}${placeholder}`), help]
    }),
  )
}

function printExamples(terminal: Terminal, examples: Command['examples']): void {
  heading(terminal, 'Examples')
  for (const [purpose, args] of examples) {
    terminal.print(styled('dim', `  # ${purpose}`))
    terminal.print(`  css-splitter ${args}`)
  }
  terminal.print()
  terminal.print(EXIT_CODES)
}

export function printOverview(terminal: Terminal, commands: Record<string, CommandEntry>): void {
  terminal.print(styled('bold', 'Usage:'), ' css-splitter <command> [flags]')
  terminal.print()
  terminal.print('Cuts large stylesheets into ordered parts without changing how any page looks.')
  heading(terminal, 'Commands')
  terminal.table(
    Object.entries(commands).map(([name, { summary }]) => [styled('cyan', `  ${name}`), summary]),
  )
  printExamples(terminal, [
    ['See which stylesheets are over the limits of IE 9', 'count css'],
    ['Split them', 'split css --out-dir dist/css'],
    ['See whether a split pays on your site', 'diff ../old-dist dist'],
    ["List a command's flags", 'split --help'],
    ['Print the version', '--version'],
  ])
}

export function printHelp(terminal: Terminal, name: string, command: Command, common: Flags): void {
  terminal.print(styled('bold', 'Usage:'), ` css-splitter ${name} ${command.usage}`)
  terminal.print()
  for (const line of command.description) terminal.print(line)
  for (const [title, flags] of Object.entries(command.flags)) printFlags(terminal, title, flags)
  printFlags(terminal, 'General', common)
  printExamples(
    terminal,
    command.examples.map(([purpose, args]) => [purpose, `${name} ${args}`]),
  )
}
