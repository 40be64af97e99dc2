import type { SplitOptions } from './types.ts'

type Preset = NonNullable<SplitOptions['preset']>

const WITHOUT_IE_LIMITS = {
  maxRules: Infinity,
  maxSelectors: Infinity,
  maxImports: Infinity,
  // A part that is larger than planned costs a little of the gain, which is no reason to fail.
  oversized: 'warn',
} satisfies SplitOptions

const PRESETS: Record<Preset, SplitOptions> = {
  // Microsoft does not say how IE counts at-rules, so this leaves a margin under 4,095.
  ie: { maxSelectors: 4000 },
  paint: { ...WITHOUT_IE_LIMITS, media: true },
  cache: { ...WITHOUT_IE_LIMITS, boundaries: 'weighed' },
}

/** `'cache'` for a user who has said where to cut, with a limit or with other boundaries. */
const CACHE_BY_SIZE: SplitOptions = { ...WITHOUT_IE_LIMITS, boundaries: 'stable', maxBytes: '50 kB' }

function presetFor({ preset, boundaries, maxBytes, maxRules, maxSelectors }: SplitOptions): SplitOptions {
  const isLimited = [maxBytes, maxRules, maxSelectors].some((limit) => (limit ?? Infinity) !== Infinity)
  const isBySize = boundaries ? boundaries !== 'weighed' : isLimited
  return preset === 'cache' && isBySize ? CACHE_BY_SIZE : PRESETS[preset!]
}

/** The options, with their preset's in place of those that are not given. The plugin has presets of its own too. */
export function withPreset<Options extends Omit<SplitOptions, 'sourceMap'>>(
  options: Options,
  presets?: Record<Preset, object>,
): Options {
  if (!options.preset) return options
  const given = Object.entries(options).filter(([, value]) => value !== undefined)
  return { ...options, ...(presets?.[options.preset] ?? presetFor(options)), ...Object.fromEntries(given) }
}
