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
  cache: { ...WITHOUT_IE_LIMITS, boundaries: 'stable', maxBytes: '50 kB' },
}

/** The options, with their preset's in place of those that are not given. The plugin has presets of its own too. */
export function withPreset<Options extends { preset?: Preset | undefined }>(
  options: Options,
  presets: Record<Preset, object> = PRESETS,
): Options {
  if (!options.preset) return options
  const given = Object.entries(options).filter(([, value]) => value !== undefined)
  return { ...options, ...presets[options.preset], ...Object.fromEntries(given) }
}
