import { spawnSync } from 'node:child_process'
import { existsSync, statSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

// Only Node's own modules are imported here, as this runs before anything is installed.

export const ROOT = fileURLToPath(new URL('..', import.meta.url))

/** Runs npm in the checkout, and ends the process if it fails. */
export function npm(args, env = {}) {
  const { status } = spawnSync('npm', args, {
    cwd: ROOT,
    stdio: 'inherit',
    env: { ...process.env, ...env },
    shell: process.platform === 'win32',
  })
  if (status !== 0) process.exit(status ?? 1)
}

/** Installs the dependencies if they are missing or older than the lock file, and builds the package. */
export function installAndBuild() {
  const installed = `${ROOT}node_modules/.package-lock.json`
  const isCurrent =
    existsSync(installed) &&
    statSync(installed).mtimeMs >= statSync(`${ROOT}package-lock.json`).mtimeMs - 5000
  // No dependency needs its install script, and `prepare` would only build a second time.
  if (!isCurrent) npm(['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'])
  npm(['run', '--silent', 'build'])
}
