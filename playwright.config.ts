import { defineConfig } from '@playwright/test'
import { chromiumOptions } from './scripts/browsers.js'

export default defineConfig({
  testDir: 'e2e',
  testIgnore: 'e2e/hosts/**',
  grepInvert: process.env.CSS_SPLITTER_SLOW ? undefined : /@slow/,
  timeout: 240_000,
  // Far longer than anything takes, so that a busy machine fails no test.
  expect: { timeout: 60_000 },
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { launchOptions: chromiumOptions() },
})
