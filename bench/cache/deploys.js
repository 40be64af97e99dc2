// Builds the app in `app/`, and again after each of a series of changes.
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import tailwind from '@tailwindcss/vite'
import vue from '@vitejs/plugin-vue'
import { build, mergeConfig } from 'vite'

const inBench = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url))

// Inside this folder, so that the app finds the packages.
const ROOT = inBench('.tmp/app')

function edit(file, from, to) {
  const path = join(ROOT, 'src', file)
  const text = readFileSync(path, 'utf8')
  if (!text.includes(from)) throw new Error(`${file} no longer holds "${from}".`)
  writeFileSync(path, text.replace(from, to))
}

function installElementPlus(version) {
  const link = join(ROOT, 'node_modules/element-plus')
  rmSync(link, { force: true })
  symlinkSync(inBench(`node_modules/element-plus-${version}`), link, 'junction')
}

function checkOut() {
  rmSync(ROOT, { recursive: true, force: true })
  cpSync(inBench('cache/app'), ROOT, { recursive: true })
  mkdirSync(join(ROOT, 'node_modules'))
  installElementPlus('2.14.8')
}

export const DEPLOYS = {
  'First visit': checkOut,
  'A style': () => edit('theme.css', 'font-weight: 600', 'font-weight: 700'),
  'A utility class': () => edit('views/Settings.vue', 'text-2xl', 'text-2xl italic'),
  'A script': () => edit('views/Dashboard.vue', 'slice(-5)', 'slice(-8)'),
  'A library upgrade': () => installElementPlus('2.14.9'),
}

/** The files of the app as it now stands, as a Map. */
export async function buildApp(config) {
  const base = {
    root: ROOT,
    configFile: false,
    logLevel: 'error',
    plugins: [vue(), tailwind()],
    // Both releases of the library then have one path, as after a real upgrade.
    resolve: { preserveSymlinks: true },
    build: { reportCompressedSize: false },
  }
  const { output } = await build(mergeConfig(base, config))
  return new Map(output.map(({ fileName }) => [fileName, readFileSync(join(ROOT, 'dist', fileName))]))
}
