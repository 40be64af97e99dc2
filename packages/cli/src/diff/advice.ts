import type { Advice, History } from '@css-splitter/site/diff'
import type { Terminal } from '../output/terminal.ts'
import { styled } from '../output/text.ts'
import { bytesIn } from './figures.ts'

const MAP_CONDITIONS =
  'The import map needs Vite 8.2 or later, pages that Vite writes (not SvelteKit, React Router or a backend), no renderBuiltUrl, and a CSP that allows its inline script. Vite calls it experimental.'

/** The step with its saving, then lines that say why and how. */
function linesOf({ step, saving }: Advice, { setup, verdict, advice }: History): string[] {
  const gain = `by estimate, it saves ${bytesIn(saving)} an update`
  if (step === 'import-map') {
    return [
      `Turn on Vite's build.chunkImportMap: ${gain}.`,
      'Scripts were downloaded again though their code is the same: only the hashed names of files changed.',
      MAP_CONDITIONS,
    ]
  }
  if (step === 'vendor-chunk') {
    return [
      `Put your libraries' scripts in a vendor chunk: ${gain}, if the entry script is mostly libraries.`,
      'A large script was downloaded again though nearly all of its text stayed.',
      "In Vite 8, give build.rolldownOptions.output.codeSplitting.groups a group such as { name: 'vendor', test: /node_modules.*\\.[cm]?js$/ }. That leaves their CSS out, which a chunk could reorder.",
      'A first visit grows if the group takes in libraries that only lazy routes need. Build and compare again.',
    ]
  }
  if (step === 'split' && setup.hasCssInput) {
    return [
      `Split with cssSplitter({ preset: 'cache', linkInputs: true }): ${gain}.`,
      "Your template must then link every file in the manifest's css list, as Laravel's @vite does. If it reads only file, import the stylesheet from a script instead.",
    ]
  }
  if (step === 'split') return [`Split with cssSplitter({ preset: 'cache' }): ${gain}.`]
  const hasConditions = setup.hasImportMap || advice.some((other) => other.step === 'import-map')
  const hasParts = verdict === 'split' || (setup.isSplit && verdict === 'unknown')
  const config = `cssSplitter({ preset: 'cache'${hasParts ? '' : ", exclude: '**'"} }) with build.chunkImportMap`
  return [
    `Keep script names${hasParts ? '' : ' without parts'}${setup.hasImportMap ? '' : ', by also turning on the import map'}: ${gain}, against Vite's own names.`,
    `Vite renames a script when its CSS changes. ${config} prevents that, unless keepScriptNames is false.`,
    ...(hasConditions ? [] : [MAP_CONDITIONS]),
  ]
}

export function printAdvice(terminal: Terminal, history: History): void {
  const { advice } = history
  if (advice.length === 0) return
  terminal.print()
  terminal.print(
    styled(
      'bold',
      advice.length > 1 ? 'Next steps, largest saving first. The savings overlap.' : 'Next step',
    ),
  )
  for (const [index, each] of advice.entries()) {
    const [step, ...details] = linesOf(each, history)
    terminal.print(`${index + 1}. ${step}`)
    for (const detail of details) terminal.print(styled('dim', `   ${detail}`))
  }
}
