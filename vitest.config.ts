import { defineConfig } from 'vitest/config'
import projects from './vitest.workspace.ts'

export default defineConfig({
  test: {
    // Vitest 4 does not look for a workspace file by itself.
    projects,
    // The default leaves a core free, which on two cores is half.
    maxWorkers: '100%',
    // It counts the unit tests alone, and not what runs in a browser test or a child process.
    coverage: {
      include: ['packages/*/src/**/*.ts'],
      reporter: [['text', { skipFull: true, maxCols: 140 }], 'text-summary', 'html'],
      reportsDirectory: '.tmp/coverage',
      reportOnFailure: true,
    },
  },
})
