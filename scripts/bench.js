import { install, installAndBuild } from './run.js'

installAndBuild()
install('bench')
await import('../bench/run.js')
