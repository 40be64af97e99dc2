import { spawnSync } from 'node:child_process'
import { existsSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

// Only Node's own modules are imported here, as this runs before anything is installed.

const ROOT = fileURLToPath(new URL('..', import.meta.url))

/** Runs npm in a folder of the checkout, and ends the process if it fails. */
export function npm(args, { folder = '.', env = {} } = {}) {
  const { status } = spawnSync('npm', args, {
    cwd: join(ROOT, folder),
    stdio: 'inherit',
    env: { ...process.env, ...env },
    shell: process.platform === 'win32',
  })
  if (status !== 0) process.exit(status ?? 1)
}

/** Installs a folder's dependencies if they are missing or older than its lock file. */
export function install(folder, { runScripts = false } = {}) {
  const installed = join(ROOT, folder, 'node_modules/.package-lock.json')
  const lockedAt = statSync(join(ROOT, folder, 'package-lock.json')).mtimeMs
  if (existsSync(installed) && statSync(installed).mtimeMs >= lockedAt - 5000) return
  console.log(`Installing the dependencies of ${join(folder, 'package.json')}.`)
  npm(['ci', '--include=dev', `--ignore-scripts=${!runScripts}`, '--no-audit', '--no-fund'], { folder })
}

export function installAndBuild() {
  // No dependency needs its install script, and `prepare` would only build a second time.
  install('.')
  npm(['run', '--silent', 'build'])
}
