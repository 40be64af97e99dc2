import { spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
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

const workspacesIn = (lockFile) =>
  Object.values(JSON.parse(readFileSync(lockFile, 'utf8')).packages).flatMap(({ link, resolved }) =>
    link ? resolved : [],
  )

function isInstalled(folder, workspaces) {
  const wanted = join(ROOT, folder, 'package-lock.json')
  const installed = join(ROOT, folder, 'node_modules/.package-lock.json')
  if (!existsSync(installed) || statSync(installed).mtimeMs < statSync(wanted).mtimeMs - 5000) return false
  return (workspaces ?? workspacesIn(wanted)).every((workspace) =>
    workspacesIn(installed).includes(workspace),
  )
}

/** Installs a folder's dependencies if they are missing or older than its lock file: by default, of every workspace. */
export function install(folder, { runScripts = false, workspaces } = {}) {
  if (isInstalled(folder, workspaces)) return
  console.log(`Installing the dependencies of ${join(folder, 'package.json')}.`)
  const only = workspaces
    ? ['--include-workspace-root', ...workspaces.map((name) => `--workspace=${name}`)]
    : []
  npm(['ci', ...only, '--include=dev', `--ignore-scripts=${!runScripts}`, '--no-audit', '--no-fund'], {
    folder,
  })
}

export function installAndBuild() {
  // No dependency needs its install script, and `prepare` would only build a second time.
  install('.')
  npm(['run', '--silent', 'build'])
}

/** The settings that put a child's temporary folders in one of their own, which goes when this process ends. */
export function scratchEnv() {
  const scratch = mkdtempSync(join(realpathSync(tmpdir()), 'css-splitter-'))
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))
  return { TMPDIR: scratch, TEMP: scratch }
}
