import { defaultExclude, type TestProjectInlineConfiguration } from 'vitest/config'
import { NOT_QUICK } from './scripts/tiers.js'

const exclude = [...defaultExclude, ...(process.env.CSS_SPLITTER_QUICK ? NOT_QUICK : [])]

const project = (name: string, folder: string): TestProjectInlineConfiguration => ({
  // Real builds and real frameworks take seconds, and far more on a busy machine.
  test: { name, include: [`${folder}/**/*.test.ts`], exclude, testTimeout: 180_000, hookTimeout: 180_000 },
})

export default [
  ...['core', 'stylesheet', 'cascade', 'site', 'plugin', 'cli'].map((name) =>
    project(name, `packages/${name}/test`),
  ),
  project('package', 'test'),
]
