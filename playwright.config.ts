import { defineConfig } from '@playwright/test'
import { chromiumOptions } from './scripts/browsers.js'
import { IS_SLOW_TIER } from './scripts/tiers.js'

export default defineConfig({
  testDir: 'e2e',
  testIgnore: 'e2e/hosts/**',
  grepInvert: IS_SLOW_TIER ? undefined : /@slow/,
  timeout: 240_000,
  // Far longer than anything takes, so that a busy machine fails no test.
  expect: { timeout: 60_000 },
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { launchOptions: chromiumOptions() },
})
