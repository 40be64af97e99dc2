import type { Command, Invocation } from '../command.ts'
import { EXIT, exitCodeOf } from '../failure.ts'
import { readOptions, SOURCE_FLAGS, VERBOSITY_FLAGS } from '../choices.ts'
import { coreFlags, READING_FLAGS } from '../options/core-flags.ts'
import { Interrupt } from '../split/interrupt.ts'
import { requestOf } from '../split/request.ts'
import { errorsOf } from '../split/outcome.ts'
import { printOutcome } from '../split/print.ts'
import { Runner } from '../split/runner.ts'
import { watch } from '../split/watch.ts'

async function run(invocation: Invocation): Promise<number> {
  const { terminal, process } = invocation
  const given = readOptions(invocation)
  if (given.skip) {
    if (given.json) terminal.json({ ok: true, skipped: true, sheets: [], warnings: [], errors: [] })
    else if (terminal.verbosity !== 'quiet') terminal.print('Skipped.')
    return EXIT.fine
  }
  const request = requestOf(invocation, given)
  const interrupt = new Interrupt(process)
  if (given.watch) {
    await interrupt.during(() => watch(request, terminal, interrupt))
    return interrupt.exitCode ?? EXIT.fine
  }
  const outcome = await new Runner(request, terminal, interrupt).run()
  printOutcome(terminal, outcome, request)
  return interrupt.exitCode ?? exitCodeOf(errorsOf(outcome))
}

export const command: Command = {
  usage: '<folders or files…> --out-dir DIR [flags]',
  description: [
    'Splits each stylesheet that is over a limit into parts, and an entry stylesheet that imports them.',
    'A smaller stylesheet is copied. Defaults are in parentheses; --no-… turns a switch off.',
  ],
  flags: {
    Sources: SOURCE_FLAGS,
    Running: {
      outDir: { help: 'Where to write; the folder structure is mirrored', value: 'DIR', short: 'o' },
      watch: { help: 'Split again when a source changes', short: 'w' },
      dryRun: { help: 'List what would be written, and write nothing' },
      force: { help: 'Rewrite unchanged files, and replace an entry stylesheet in a source folder' },
      skip: { help: 'Turn splitting off' },
      ...VERBOSITY_FLAGS,
      report: { help: 'Write an HTML picture of the split', value: 'FILE.html', optional: /\.html?$/i },
    },
    Limits: coreFlags(
      'preset',
      'maxRules',
      'maxSelectors',
      'maxBytes',
      'maxSimpleSelectors',
      'maxImports',
      'importsDepthLimit',
      'rulesLimit',
      'oversized',
      'boundaries',
      'media',
    ),
    Output: coreFlags(
      'outputFileNamePattern',
      'outputPartNamePattern',
      'cacheTokenType',
      'cacheTokenParameter',
      'cacheTokenValue',
      'compress',
      'compressLineBreak',
      'sourceMap',
    ),
    Reading: READING_FLAGS,
  },
  examples: [
    ['Keep every stylesheet within the limits of IE 6–9', 'css --out-dir dist/css --preset ie'],
    ['Cut into parts that stay cached across edits', 'site.css -o dist --preset cache'],
    ['Get the links to parts that do not block the first paint', 'site.css -o dist --preset paint --json'],
    ['Leave some files out, and keep going', 'css -o dist/css --exclude "vendor/**" --watch'],
    ['See what a configuration would do', 'css --config css-splitter.json --dry-run'],
  ],
  run,
}
