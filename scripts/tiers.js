// What each tier of tests leaves to the next. CONTRIBUTING.md describes the tiers.

export const IS_SLOW_TIER = Boolean(process.env.CSS_SPLITTER_SLOW)

/** The folders of e2e/hosts/versions that `npm test` installs and builds with. The slow tier has all. */
export const EVERYDAY_HOSTS = ['astro-7', 'sveltekit-3']

/** The unit tests that `npm run test:quick` leaves out. */
export const NOT_QUICK = [
  // These install packages.
  'test/{docs-commands,install,package}.test.ts',
  // This builds an app for each config in the manual.
  'test/docs-configs.test.ts',
  // These build with older Vites, Babel or Rollup, whose newest needs another Node.
  'packages/plugin/test/{backends,build-state,deploys,hands-off,rollup,vite-legacy,vite-versions}.test.ts',
  // These take hundreds of generated stylesheets, or megabytes of real ones.
  'packages/core/test/{frameworks,properties,stable}.test.ts',
  'packages/plugin/test/vite-options.test.ts',
  'packages/stylesheet/test/any-text.test.ts',
  // This waits for the file system.
  'packages/cli/test/watch.test.ts',
  // This builds dozens of releases.
  'packages/cli/test/diff-verdict.test.ts',
]
