import { spawnSync } from 'node:child_process'
import { existsSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { delimiter, dirname, join } from 'node:path'
import { chromium } from 'playwright'

const SETTING = 'CSS_SPLITTER_BROWSER'
const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome']

function onPath(command) {
  const file = process.platform === 'win32' ? `${command}.exe` : command
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, file))
    .find((path) => statSync(path, { throwIfNoEntry: false })?.isFile())
}

/** The path of a Chromium that is already on this machine. */
export function findBrowser() {
  const named = process.env[SETTING]
  if (!named) return COMMANDS.map(onPath).find(Boolean) ?? [chromium.executablePath()].find(existsSync)
  const path = existsSync(named) ? named : onPath(named)
  if (path) return path
  throw new Error(`${SETTING} names "${named}", which does not exist. Correct it, or unset it.`)
}

function attempt(command, args, timeout) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
  return spawnSync(command, args, { stdio: 'inherit', env, timeout }).status === 0
}

/** Finds a Chromium, or installs one. */
export function ensureBrowser() {
  if (!findBrowser()) {
    console.log("No Chromium found. Trying Playwright's download.")
    const playwright = dirname(createRequire(import.meta.url).resolve('playwright/package.json'))
    attempt(process.execPath, [join(playwright, 'cli.js'), 'install', '--no-shell', 'chromium'], 600_000)
  }
  if (!findBrowser() && process.getuid?.() === 0 && onPath('apt-get')) {
    console.log("Installing Debian's chromium.")
    attempt('apt-get', ['update', '-qq'])
    attempt('apt-get', ['install', '-y', '-qq', 'chromium'])
  }
  const path = findBrowser()
  if (path) return path
  throw new Error(
    `The browser tests need Chromium or Chrome. Install one (Debian: "sudo apt-get install chromium"), or set ${SETTING} to its path.`,
  )
}

/** What Playwright needs to start that Chromium. */
export function launchOptions() {
  return { executablePath: findBrowser(), args: ['--disable-quic', '--disable-gpu'] }
}
