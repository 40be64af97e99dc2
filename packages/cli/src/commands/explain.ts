import { existsSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Force } from '@css-splitter/cascade'
import {
  type ExplainedRule,
  explainTarget,
  type Explanation,
  FORCEABLE,
  openPage,
  type Status,
  stylePage,
  warningsFor,
} from '@css-splitter/cascade/explain'
import { CssSplitterError } from '@css-splitter/core'
import { crop, excerpt, formatCount, formatPlace } from '@css-splitter/core/diagnostics'
import type { Command, Invocation } from '../command.ts'
import { EXIT, usageError } from '../failure.ts'
import { shownPath } from '../files/paths.ts'
import { readInput } from '../files/read.ts'
import type { Terminal } from '../output/terminal.ts'
import { type Style, styled } from '../output/text.ts'
import {
  assertIsPage,
  DEVICE_FLAGS,
  printPageWarnings,
  SITE_FLAGS,
  siteOptions,
  withShownPath,
} from './check-site.ts'

const STYLES: Record<Status, Style> = { wins: 'green', beaten: 'dim', undecided: 'yellow', invalid: 'red' }

// A `data:` URL would fill the screen.
const shortened = (value: string): string => crop(value, 200)

function printRule(terminal: Terminal, rule: ExplainedRule): void {
  const { origin, selector = origin.replace('-', ' '), within, declarations } = rule
  const isBuiltIn = origin === 'user-agent'
  for (const prelude of within) terminal.print(styled('dim', prelude))
  terminal.print(
    styled('cyan', selector),
    styled('dim', `  ${isBuiltIn ? "browser's default" : formatPlace(rule)}`),
  )
  for (const { property, value, important, status, resolved, line } of declarations) {
    const text = `${property}: ${shortened(value)}${important ? ' !important' : ''}`
    terminal.print(
      styled(STYLES[status], `  ${status.padEnd(9)} `),
      styled(status === 'wins' ? undefined : 'dim', text),
      resolved === undefined ? '' : ` → ${shortened(resolved)}`,
      styled('dim', line === rule.line || isBuiltIn ? '' : `  line ${line}`),
    )
  }
}

function printExplanation(
  terminal: Terminal,
  page: string,
  explanation: Explanation,
  withValues: boolean,
): void {
  terminal.print(
    styled('bold', explanation.element),
    styled('dim', `  ${formatPlace({ ...explanation, fileName: page })}`),
  )
  if (withValues) {
    for (const [name, value] of Object.entries(explanation.values)) {
      const absence = explanation.undecided.includes(name) ? 'undecided' : 'no value'
      terminal.print(`  ${name}: `, value === null ? styled('yellow', absence) : shortened(value))
    }
  }
  if (explanation.rules.length === 0) terminal.print(styled('dim', '  No declaration applies.'))
  let ancestor = ''
  for (const rule of explanation.rules) {
    terminal.print()
    const { inheritedFrom } = rule
    const place = inheritedFrom ? formatPlace({ ...inheritedFrom, fileName: page }) : ''
    if (inheritedFrom && inheritedFrom.element + place !== ancestor) {
      terminal.print(styled('bold', `Inherited from ${inheritedFrom.element}`), styled('dim', `  ${place}`))
      ancestor = inheritedFrom.element + place
    }
    printRule(terminal, rule)
  }
}

/** Reads each `--force STATE` or `--force STATE=SELECTOR`. The first form is for the elements that are explained. */
function forceOf({ flags }: Invocation, explained: string): Force {
  const force: Force = {}
  for (const given of Array.isArray(flags.force) ? flags.force : []) {
    const [name = '', selector = explained] = given.split(/=(.*)/s)
    const state = FORCEABLE.find((each) => each === name.replace(/^:/, ''))
    if (!state || !selector) {
      throw usageError(
        `--force must be a state, or STATE=SELECTOR, but is "${excerpt(given)}". The states are ${FORCEABLE.join(', ')}.`,
      )
    }
    force[state] = force[state] ? `${force[state]}, ${selector}` : selector
  }
  return force
}

async function explain(invocation: Invocation): Promise<void> {
  const { operands, flags, cwd, terminal } = invocation
  const [operand = '', selector, property = flags.property?.toString(), ...extra] = operands
  if (selector === undefined || extra.length > 0) {
    throw usageError('Give a page, a selector and perhaps a property. Put a selector with spaces in quotes.')
  }
  assertIsPage(operand)
  const path = resolve(cwd, operand)
  if (!existsSync(path) || statSync(path).isDirectory())
    throw usageError('There is no such page. Name an HTML file.', operand)
  const shown = shownPath(cwd, path)
  const options = { ...siteOptions(invocation), url: path, force: forceOf(invocation, selector) }
  const page = await stylePage(openPage(readInput(path, shown), options, { isConfined: true }), options)

  const targets = page.targetsOf(selector)
  const explained = flags.all ? targets : targets.slice(0, 1)
  const elements = explained.map((target) => {
    const explanation = explainTarget(page, target, property)
    return { ...explanation, rules: explanation.rules.map((rule) => withShownPath(cwd, rule)) }
  })
  const warnings = warningsFor(page, explained).map((warning) => withShownPath(cwd, warning))
  if (flags.json) return terminal.json({ ok: true, page: shown, matches: targets.length, elements, warnings })

  printPageWarnings(terminal, warnings)
  for (const [index, explanation] of elements.entries()) {
    if (index > 0) terminal.print()
    printExplanation(terminal, shown, explanation, Boolean(property))
  }
  if (elements.length < targets.length) {
    terminal.print()
    terminal.print(
      styled('dim', `This is the first of ${formatCount(targets.length)} matches. Add --all for the others.`),
    )
  }
}

async function run(invocation: Invocation): Promise<number> {
  try {
    await explain(invocation)
    return EXIT.fine
  } catch (error) {
    if (!(error instanceof CssSplitterError)) throw error
    // The library's arguments are the user's own here.
    throw error.code === 'invalid-argument' ? usageError(error.message) : error
  }
}

export const command: Command = {
  usage: '<page> <selector> [property] [flags]',
  description: [
    "Prints the declarations that style an element, winning and beaten, with each one's file and line.",
    'Defaults are in parentheses.',
  ],
  flags: {
    Elements: {
      all: { help: 'Explain every element that matches, not just the first' },
      force: {
        help: 'Put them, or others, in a state: hover, focus, active, visited…; repeatable',
        value: 'STATE[=SELECTOR]',
        repeats: true,
      },
      property: { help: 'The property; this is how to name one such as --property=--brand', value: 'NAME' },
    },
    Site: SITE_FLAGS,
    Device: DEVICE_FLAGS,
  },
  examples: [
    ['See every rule that styles a button', 'dist/index.html .button'],
    ['Find where a colour comes from', 'dist/index.html "nav a::before" color'],
    ['See what a link gets under the pointer', 'dist/index.html "nav a" --force hover'],
    ['See what a phone gets', 'dist/index.html .sidebar display --width 375'],
  ],
  run,
}
