import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT } from './support/folders.ts'

// Lint rules restrict who imports an entry point, but cannot see an export that nobody imports.

const PACKAGES = join(ROOT, 'packages')
const read = (...path: string[]) => readFileSync(join(PACKAGES, ...path), 'utf8')
const namesIn = (list: string) => list.split(',').flatMap((name) => /(?:type\s+)?(\w+)/.exec(name)?.[1] ?? [])

const sources = readdirSync(PACKAGES).flatMap((name) =>
  readdirSync(join(PACKAGES, name, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => read(name, 'src', file)),
)
const entryPoints = ['core', 'stylesheet', 'cascade', 'site'].flatMap((name) =>
  Object.entries<string>(JSON.parse(read(name, 'package.json')).exports)
    .filter(([path]) => path !== '.')
    .map(([path, file]) => [`@css-splitter/${name}${path.slice(1)}`, read(name, file)]),
)

test.each(entryPoints)('another package imports every name of %s', (entryPoint, code) => {
  const importing = new RegExp(String.raw`\{([^{}]*)\} (?:from |= await import\()'${entryPoint}'`, 'g')
  const imported = sources.flatMap((source) =>
    [...source.matchAll(importing)].flatMap(([, list]) => namesIn(list)),
  )
  const exported = [...code.matchAll(/^export (?:type )?(?:\{([^}]*)\}|function (\w+))/gm)].flatMap(
    ([, list, name]) => namesIn(list ?? name),
  )
  expect(exported.length).toBeGreaterThan(0)
  expect(exported.filter((name) => !imported.includes(name))).toEqual([])
})
