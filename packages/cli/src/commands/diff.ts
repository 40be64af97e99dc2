import { resolve } from 'node:path'
import { filesInFolder, inferBase, listFolder } from '@css-splitter/site/check'
import { type Build, compareBuilds, PAGE } from '@css-splitter/site/diff'
import type { Command, Invocation } from '../command.ts'
import { EXIT, usageError } from '../failure.ts'
import { isFolder } from '../files/paths.ts'
import { SAVE_A_PAGE, SITE_FLAGS } from './check-site.ts'
import { printComparison } from './diff-report.ts'

function openBuild(operand: string, { cwd, flags }: Invocation): Build {
  const root = resolve(cwd, operand)
  if (!operand || !isFolder(root)) {
    throw usageError('There is no such folder. Name the folder of a build, such as dist.', operand || '""')
  }
  const names = listFolder(root)
  const pages = names.filter((name) => PAGE.test(name))
  if (pages.length === 0)
    throw usageError(`No HTML page was found. Build the site first. ${SAVE_A_PAGE}`, operand)
  const files = filesInFolder(root, names)
  const base = flags.base?.toString().replace(/\/?$/, '/') ?? inferBase(files, pages)
  if (!URL.parse(base, 'https://site.invalid'))
    throw usageError('--base must be a path or a URL, such as /shop/.')
  return { files, pages, base }
}

async function run(invocation: Invocation): Promise<number> {
  const { operands, flags, terminal } = invocation
  if (operands.length !== 2) {
    throw usageError('Name two built folders, the old and then the new. Build with --outDir to keep both.')
  }
  const [old, next] = operands.map((operand) => openBuild(operand, invocation))
  const comparison = compareBuilds(old!, next!)
  const empty = (['old', 'new'] as const).findIndex((build) => comparison.all[build].total.bytes === 0)
  if (empty >= 0 && comparison.unread.length > 0) {
    const message = `Its pages load no stylesheet or script from this folder, but "${comparison.unread[0]}" and the like. Name the folder that is served, or give its address to --base.`
    throw usageError(message, operands[empty])
  }
  if (flags.json) terminal.json({ ok: true, bases: [old!.base, next!.base], ...comparison, errors: [] })
  else printComparison(terminal, comparison, Boolean(flags.verbose))
  return EXIT.fine
}

export const command: Command = {
  usage: '<old built folder> <new built folder> [flags]',
  description: [
    'Shows what first and returning visitors download from two builds, and whether splitting pays.',
    'Build, make a typical change, and build again into another folder.',
  ],
  flags: { Site: { base: SITE_FLAGS.base!, verbose: { help: 'List every changed file' } } },
  examples: [
    ['See what an update costs, and what the split saves', 'old-dist dist'],
    ['Get the sizes in bytes', 'old-dist dist --json'],
  ],
  run,
}
