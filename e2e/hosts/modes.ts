// The plugin's options in each kind of build.

import { EVERYDAY_HOSTS } from '../../scripts/tiers.js'
import type { Fixture } from './fixtures.ts'
import { MAX_SELECTORS } from './sheets.ts'

const limit = { maxSelectors: MAX_SELECTORS }

export const MODES = {
  default: limit,
  import: { ...limit, load: 'import' },
  link: { ...limit, load: 'link' },
  media: { ...limit, media: '2 kB' },
  conditional: { ...limit, load: 'conditional' },
  ie: { ...limit, preset: 'ie' },
  paint: { preset: 'paint', media: '2 kB' },
  cache: { preset: 'cache', maxBytes: '8 kB' },
}

export type Mode = keyof typeof MODES

/** In these modes a sheet's own file stays whole, and a part has no limit on its selectors. */
export const keepsWhole = (mode: Mode) => mode === 'paint' || mode === 'cache'

/** The modes that `npm test` builds. */
export const EVERYDAY_MODES: Mode[] = ['default', 'cache']

/** A test with this tag runs only with CSS_SPLITTER_SLOW=1, which alone installs most hosts. */
export const tagIfSlow = ({ version }: Fixture, isSlow = false) => ({
  tag: isSlow || !EVERYDAY_HOSTS.includes(version) ? ['@slow'] : [],
})
