import { resolve } from 'node:path'
import { isReport } from '@css-splitter/core/splitting'
import { filesInFolder, inferBase, listFolder } from '@css-splitter/site/check'
import { type Build, compareBuilds, PAGE } from '@css-splitter/site/diff'
import type { Command, Invocation } from '../command.ts'
import { printHistory } from '../diff/print.ts'
import { EXIT, usageError } from '../failure.ts'
import { isFolder } from '../files/paths.ts'
import { SAVE_A_PAGE, SITE_FLAGS } from './check-site.ts'

function openBuild(operand: string, { cwd, flags }: Invocation): Build {
  const root = resolve(cwd, operand)
  if (!operand || !isFolder(root)) {
    throw usageError('There is no such folder. Name the folder of a build, such as dist.', operand || '""')
  }
  const names = listFolder(root)
  const files = filesInFolder(root, names)
  const pages = names.filter((name) => PAGE.test(name) && !isReport(files.read(name)))
  const base = flags.base?.toString().replace(/\/?$/, '/') ?? inferBase(files, pages)
  if (!URL.parse(base, 'https://site.invalid'))
    throw usageError('--base must be a path or a URL, such as /shop/.')
  return { files, pages, base }
}

/** A manifest does not say where the site is served, but a page that was saved into another of the folders does. */
function withKnownBase(builds: Build[]): Build[] {
  const { base } = builds.findLast(({ pages }) => pages.length > 0) ?? {}
  return builds.map((build) => (base && build.pages.length === 0 ? { ...build, base } : build))
}

/** Pages that need no stylesheet or script are a site too. */
function refuseEmpty({ pages }: Build, operand: string, unread: string[]): void {
  if (pages.length === 0) {
    const message = `No HTML page was found, and no Vite manifest that is valid JSON. Build the site first, for a backend with build.manifest. ${SAVE_A_PAGE}`
    throw usageError(message, operand)
  }
  if (unread.length > 0) {
    const message = `Its pages load no stylesheet or script from this folder. They load files such as "${unread[0]}". Name the folder that is served, or give its URL to --base.`
    throw usageError(message, operand)
  }
}

async function run(invocation: Invocation): Promise<number> {
  const { operands, flags, terminal } = invocation
  if (operands.length < 2) {
    throw usageError('Name two built folders or more, oldest first. Build with --outDir to keep each.')
  }
  const builds = withKnownBase(operands.map((operand) => openBuild(operand, invocation)))
  const history = compareBuilds(builds, (index, unread) =>
    refuseEmpty(builds[index]!, operands[index]!, unread),
  )
  if (flags.json) terminal.json({ ok: true, bases: builds.map(({ base }) => base), ...history, errors: [] })
  else printHistory(terminal, history, operands, Boolean(flags.verbose))
  return EXIT.fine
}

export const command: Command = {
  usage: '<oldest built folder> <newer built folder>... [flags]',
  description: [
    'Shows what returning visitors download for each update, whether splitting pays, and what would save more.',
    'Build your last few releases into a folder each. A folder needs HTML pages, or the manifest of a backend.',
  ],
  flags: {
    Site: {
      base: SITE_FLAGS.base!,
      verbose: { help: 'List every changed file, and the totals in gzip too' },
    },
  },
  examples: [
    ['See what an update costs, and what the plugin saves', '../old-dist dist'],
    ['Get a verdict on several releases', 'v1 v2 v3 v4'],
    ['Get the sizes in bytes', '../old-dist dist --json'],
  ],
  run,
}
