import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { install, installAndBuild, npm } from './run.js'

function fail(message) {
  console.error(message)
  process.exit(1)
}

installAndBuild()
// The newer frameworks need a newer Node, which the package `node` sets up in its install script.
install('e2e/hosts', { runScripts: true })
install('e2e/hosts/vite-7')
if (process.env.CSS_SPLITTER_SLOW) install('e2e/hosts/slow')

const { CHROMIUM, FIREFOX, findOrInstallBrowser, missingBrowserMessage } = await import('./browsers.js')

/** Whether the browser is there, or could be installed. */
function setUp(browser) {
  try {
    const path = findOrInstallBrowser(browser)
    console.log(`${browser.name}: ${path ?? 'could not be installed'}`)
    return path !== undefined
  } catch (error) {
    fail(error.message)
  }
}

if (!setUp(CHROMIUM)) fail(missingBrowserMessage(CHROMIUM))
if (!setUp(FIREFOX)) {
  if (process.env.CI) fail(missingBrowserMessage(FIREFOX))
  // Said last, where the tests' output cannot bury it.
  process.on('exit', () => console.warn(`\nNo test ran in Firefox. ${missingBrowserMessage(FIREFOX)}`))
}

// The tests' folders all land in this one, which goes when the run ends.
const scratch = mkdtempSync(join(realpathSync(tmpdir()), 'css-splitter-'))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))

for (const script of ['lint', 'format:check', 'typecheck', 'test:unit', 'test:browser']) {
  npm(['run', script], { env: { TMPDIR: scratch, TEMP: scratch } })
}
