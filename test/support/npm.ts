// Runs npm, git and installed programs as a user's shell would.

import { execFileSync } from 'node:child_process'
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { makeFolder, ROOT } from './folders.ts'

export const INSTALL_TIMEOUT = 20 * 60_000

// npm's settings for the running script would leak into the installs.
export const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_(local_prefix|workspace))|GIT_|NODE_ENV)/.test(name),
  ),
)

export const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' })

export function install(folder: string, ...packages: string[]) {
  run(folder, 'npm', 'install', '--save-dev', '--prefer-offline', '--no-audit', '--no-fund', ...packages)
}

export function commitAll(folder: string) {
  const settings = ['user.name=test', 'user.email=test@example.test', 'commit.gpgsign=false']
  run(folder, 'git', 'add', '.')
  run(folder, 'git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '-m', 'test')
}

/** A copy of what `npm pack` reads. Its `prepare` cannot rebuild `dist/`, which other tests are reading. */
export function checkout() {
  const folder = makeFolder()
  for (const name of ['dist', 'docs', 'scripts', 'package.json', 'README.md', 'CONTRIBUTING.md', 'LICENSE']) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true })
  }
  run(folder, 'npm', 'pkg', 'set', 'scripts.prepare=node --eval 0')
  return folder
}

export function pack() {
  const destination = makeFolder()
  const [{ filename }] = JSON.parse(
    run(checkout(), 'npm', 'pack', '--json', '--pack-destination', destination),
  )
  return join(destination, filename)
}
