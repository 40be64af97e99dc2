import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'vite'

export const inBench = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url))

/** A working copy of one of the apps in this folder. Its root must lie where the app finds its packages. */
export function checkoutOf(name, root = inBench(`.tmp/${name}`)) {
  const read = (file) => readFileSync(join(root, file), 'utf8')
  return {
    root,
    read,
    reset() {
      rmSync(root, { recursive: true, force: true })
      cpSync(inBench(`cache/${name}`), root, { recursive: true })
      mkdirSync(join(root, 'node_modules'))
    },
    install(library, version) {
      const link = join(root, 'node_modules', library)
      rmSync(link, { force: true })
      symlinkSync(inBench(`node_modules/${library}-${version}`), link, 'junction')
    },
    edit(file, from, to) {
      if (!read(file).includes(from)) throw new Error(`${file} no longer holds "${from}".`)
      writeFileSync(join(root, file), read(file).replace(from, to))
    },
    /** Gives the files of the app as it now stands, as a Map. */
    async build(config, outDir) {
      const { output } = await build({
        ...config,
        root,
        configFile: false,
        logLevel: 'error',
        // All releases of a library then have one path, as after a real upgrade.
        resolve: { preserveSymlinks: true },
        build: { ...config.build, outDir, emptyOutDir: true, reportCompressedSize: false },
      })
      return new Map(output.map(({ fileName }) => [fileName, readFileSync(join(outDir, fileName))]))
    },
  }
}
