import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, existsSync, rmSync } from 'node:fs'
import { type AddressInfo, createServer } from 'node:net'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { stripVTControlCharacters } from 'node:util'
import { expect } from '@playwright/test'
import { type Files, ROOT, writeFiles } from '../../test/support/folders.ts'
import type { Fixture } from './fixtures.ts'
import { SHEETS } from './sheets.ts'

const HERE = join(ROOT, 'e2e/hosts')

const ENV = {
  ...process.env,
  NODE_ENV: 'production',
  ASTRO_TELEMETRY_DISABLED: '1',
  ASTRO_DISABLE_UPDATE_CHECK: 'true',
  NUXT_TELEMETRY_DISABLED: '1',
  DO_NOT_TRACK: '1',
}

export interface Built {
  folder: string
  log: string
  hasFailed: boolean
}

export interface BuildOptions {
  /** The plugin's options. Without them, the build has no plugin. */
  options?: object
  /** What the app's config reads from `case.js`. */
  settings?: object
  /** Files to add to the app, or to replace its own. */
  files?: Files
  /** The source of one more Vite plugin. */
  otherPlugin?: string
}

function nodeFor({ needsNewNode }: Fixture) {
  const name = process.platform === 'win32' ? 'node.exe' : 'node'
  return needsNewNode ? join(HERE, 'node_modules/node/bin', name) : process.execPath
}

/** npm puts a package beside its version's package.json only if another version took the shared place. */
function installedPath(version: string, file: string) {
  const install = dirname(dirname(version))
  const path = [version, install].map((folder) => join(folder, 'node_modules', file)).find(existsSync)
  if (!path) throw new Error(`${file} is not installed. Run "npm ci" in ${install}.`)
  return path
}

/** A config bundler cannot follow this import, so the built plugin is loaded as an installed one would be. */
function caseModule({ options, settings = {}, otherPlugin = '' }: BuildOptions) {
  const splitter = options ? `(await import(url)).default(${JSON.stringify(options)}),` : ''
  return `const url = ${JSON.stringify(pathToFileURL(join(ROOT, 'dist/vite.js')))}
export const plugins = [${splitter}${otherPlugin}]
export const settings = ${JSON.stringify(settings)}`
}

function run(node: string, command: string[], folder: string) {
  return new Promise<Built>((resolve) => {
    execFile(node, command, { cwd: folder, env: ENV }, (error, stdout, stderr) => {
      resolve({ folder, log: stripVTControlCharacters(stdout + stderr), hasFailed: Boolean(error) })
    })
  })
}

/** Builds a copy of a fixture's app in a folder of this name, with the host's own commands. */
export async function build(fixture: Fixture, name: string, options: BuildOptions): Promise<Built> {
  const version = join(HERE, fixture.install ?? '', 'versions', fixture.version)
  const folder = join(version, '.tmp', name.replace(/\W+/g, '-'))
  rmSync(folder, { recursive: true, force: true })
  for (const app of [fixture.app].flat()) cpSync(join(HERE, 'apps', app), folder, { recursive: true })
  cpSync(join(version, 'package.json'), join(folder, 'package.json'))
  writeFiles(folder, { ...SHEETS, ...options.files, 'case.js': caseModule(options) })
  let log = ''
  for (const args of fixture.commands ?? [['build']]) {
    const step = await run(nodeFor(fixture), [installedPath(version, fixture.bin), ...args], folder)
    log += step.log
    if (step.hasFailed) return { ...step, log }
  }
  return { folder, log, hasFailed: false }
}

async function freePort() {
  const probe = createServer()
  await once(probe.listen(0, '127.0.0.1'), 'listening')
  const { port } = probe.address() as AddressInfo
  await once(probe.close(), 'close')
  return port
}

/** Runs the server that a host has built, on the loopback address. */
export async function startServer(fixture: Fixture, script: string) {
  const port = await freePort()
  const url = `http://127.0.0.1:${port}`
  const env = { ...ENV, HOST: '127.0.0.1', PORT: String(port), ORIGIN: url }
  const child = spawn(nodeFor(fixture), [script], { env, stdio: ['ignore', 'ignore', 'inherit'] })
  const stop = () => child.kill('SIGKILL')
  try {
    const isUp = () => fetch(`${url}/base/`).then(Boolean, () => false)
    await expect
      .poll(async () => child.exitCode !== null || isUp(), { intervals: [100], timeout: 120_000 })
      .toBe(true)
    expect(child.exitCode).toBeNull()
  } catch (error) {
    stop()
    throw error
  }
  return { url, stop }
}
