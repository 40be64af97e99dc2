// Finds the two browsers that the tests drive, installs them on a new machine, and says how to start them.
import { spawnSync } from 'node:child_process'
import { existsSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { delimiter, dirname, join } from 'node:path'
import { chromium } from 'playwright'

export const CHROMIUM = {
  name: 'Chromium',
  setting: 'CSS_SPLITTER_BROWSER',
  commands: ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'],
  paths: [chromium.executablePath()],
  debianPackage: 'chromium',
  download() {
    const playwright = dirname(createRequire(import.meta.url).resolve('playwright/package.json'))
    attempt(process.execPath, [join(playwright, 'cli.js'), 'install', '--no-shell', 'chromium'], 600_000)
  },
}

export const FIREFOX = {
  name: 'Firefox',
  setting: 'CSS_SPLITTER_FIREFOX',
  commands: ['firefox-esr', 'firefox'],
  paths: ['/Applications/Firefox.app/Contents/MacOS/firefox', 'C:/Program Files/Mozilla Firefox/firefox.exe'],
  debianPackage: 'firefox-esr',
}

function onPath(command) {
  const file = process.platform === 'win32' ? `${command}.exe` : command
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, file))
    .find((path) => statSync(path, { throwIfNoEntry: false })?.isFile())
}

/** The browser's path, if it is already on this machine. */
export function findBrowser({ setting, commands, paths }) {
  const named = process.env[setting]
  if (!named) return commands.map(onPath).find(Boolean) ?? paths.find(existsSync)
  const path = existsSync(named) ? named : onPath(named)
  if (path) return path
  throw new Error(`${setting} names "${named}", which does not exist. Correct it, or unset it.`)
}

function attempt(command, args, timeout) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
  spawnSync(command, args, { stdio: 'inherit', env, timeout })
}

/** The browser's path, after an attempt to install it if it was missing. */
export function findOrInstallBrowser(browser) {
  if (!findBrowser(browser) && browser.download) {
    console.log(`No ${browser.name} found. Trying Playwright's download.`)
    browser.download()
  }
  if (!findBrowser(browser) && process.getuid?.() === 0 && onPath('apt-get')) {
    console.log(`Installing Debian's ${browser.debianPackage}.`)
    attempt('apt-get', ['update', '-qq'])
    attempt('apt-get', ['install', '-y', '-qq', browser.debianPackage])
  }
  return findBrowser(browser)
}

export const missingBrowserMessage = ({ name, debianPackage, setting }) =>
  `${name} was not found. Install it (Debian: "sudo apt-get install ${debianPackage}"), or set ${setting} to its path.`

// Each window would start renderers for these, which takes longer than most tests.
const TOOLBAR_FEATURES = [
  'InitialWebUI',
  'PreloadTopChromeWebUI',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'WebUIOmniboxPopup',
  'WebUIReloadButton',
]
// Our switch replaces Playwright's own, which turns off these and a few that no test meets.
const PLAYWRIGHT_FEATURES = [
  'AimEnabled',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'Translate',
]

/** What Playwright needs to start Chromium. */
export function chromiumOptions() {
  // Some frameworks import a font from the web, which no test or bench should fetch.
  const loopbackOnly = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost'
  const disabled = `--disable-features=${[...TOOLBAR_FEATURES, ...PLAYWRIGHT_FEATURES].join()}`
  return {
    executablePath: findBrowser(CHROMIUM),
    args: ['--disable-quic', '--disable-gpu', '--no-proxy-server', loopbackOnly, disabled],
  }
}

/** What Puppeteer needs to start a Firefox that talks to the tests' servers alone. */
export function firefoxOptions() {
  return {
    browser: 'firefox',
    executablePath: findBrowser(FIREFOX),
    // The test's own time limit is the only one.
    timeout: 0,
    protocolTimeout: 0,
    env: {
      ...process.env,
      DBUS_SESSION_BUS_ADDRESS: 'disabled:',
      DBUS_SYSTEM_BUS_ADDRESS: 'disabled:',
      MOZ_CRASHREPORTER_DISABLE: '1',
      // Without this, a release build ignores `services.settings.server`.
      MOZ_REMOTE_SETTINGS_DEVTOOLS: '1',
    },
    extraPrefsFirefox: {
      // With no name look-ups and no proxy, only a numeric address such as 127.0.0.1 can be reached.
      'network.dns.disabled': true,
      'network.trr.mode': 5,
      'network.proxy.type': 0,
      // The services that call home, beyond those that Puppeteer turns off.
      'app.normandy.enabled': false,
      'app.update.auto': false,
      'browser.region.network.url': '',
      'browser.region.update.enabled': false,
      'datareporting.usage.uploadEnabled': false,
      'dom.push.connection.enabled': false,
      'extensions.blocklist.enabled': false,
      'extensions.systemAddon.update.enabled': false,
      'network.captive-portal-service.enabled': false,
      'network.connectivity-service.enabled': false,
      'services.settings.server': 'data:,#remote-settings-dummy/v1',
      'toolkit.telemetry.enabled': false,
      'toolkit.telemetry.server': '',
      'toolkit.telemetry.unified': false,
    },
  }
}
