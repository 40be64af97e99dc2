import { install, installAndBuild, npm, scratchEnv } from './run.js'
import { EVERYDAY_HOSTS, IS_SLOW_TIER } from './tiers.js'

function fail(message) {
  console.error(message)
  process.exit(1)
}

installAndBuild()
// The newer frameworks need a newer Node, which the package `node` sets up in its install script.
install('e2e/hosts', {
  runScripts: true,
  workspaces: IS_SLOW_TIER ? undefined : EVERYDAY_HOSTS.map((host) => `versions/${host}`),
})
if (IS_SLOW_TIER) {
  install('e2e/hosts/vite-7')
  install('e2e/hosts/slow')
}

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
  if (process.env.CI || IS_SLOW_TIER) fail(missingBrowserMessage(FIREFOX))
  // Said last, where the tests' output cannot bury it.
  process.on('exit', () => console.warn(`\nNo test ran in Firefox. ${missingBrowserMessage(FIREFOX)}`))
}

const env = scratchEnv()
for (const script of ['lint', 'format:check', 'typecheck', 'test:unit', 'test:browser'])
  npm(['run', script], { env })
