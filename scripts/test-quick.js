import { installAndBuild, npm, scratchEnv } from './run.js'

installAndBuild()
npm(['run', 'test:unit', '--', ...process.argv.slice(2)], {
  env: { ...scratchEnv(), CSS_SPLITTER_QUICK: '1' },
})
