import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { installAndBuild, npm } from './run.js'

installAndBuild()

const { ensureBrowser } = await import('./browser.js')
try {
  console.log(`Browser: ${ensureBrowser()}`)
} catch (error) {
  console.error(error.message)
  process.exit(1)
}

// The tests' folders all land in this one, which goes when the run ends.
const scratch = mkdtempSync(join(realpathSync(tmpdir()), 'css-splitter-'))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))

for (const script of ['lint', 'format:check', 'typecheck', 'test:unit', 'test:browser']) {
  npm(['run', script], { TMPDIR: scratch, TEMP: scratch })
}
