import { installAndBuild, npm } from './run.js'

installAndBuild()
npm(['run', '--silent', 'build', '--workspace', 'playground'])

console.log(`
The playground is built in playground/dist, and its parts are listed above.
To view it, run this and open the address that it prints:

  npm run preview
`)
