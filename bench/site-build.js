// Builds a site once, with the plugin's options as JSON or without the plugin, and prints the process's CPU time.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'vite'
import { cpuTime } from './timing.js'

const [root, options] = process.argv.slice(2)
const plugins = options ? [(await import('css-splitter/vite')).default(JSON.parse(options))] : []
const input = readdirSync(root).flatMap((name) => (name.endsWith('.html') ? join(root, name) : []))
await build({ root, configFile: false, logLevel: 'silent', plugins, build: { rollupOptions: { input } } })
console.log(cpuTime())
