import { CssSplitterError, type Size } from '@css-splitter/core'
import { describeExcess, exceeded, limitsOf, survey } from '@css-splitter/core/limits'
import type { Settings } from '@css-splitter/core/options'

/** The facts about CSS that another plugin wrote. Text that core refuses to read counts as empty. */
function factsOf(css: string, settings: Settings): ReturnType<typeof survey> {
  try {
    return survey(css, settings)
  } catch (error) {
    if (!(error instanceof CssSplitterError)) throw error
    return survey('', settings)
  }
}

/** The addresses of the imports that take effect. */
export function liveImports(css: string, settings: Settings): string[] {
  return /@import/i.test(css) ? factsOf(css, settings).imports : []
}

export function hasRules(css: string, settings: Settings): boolean {
  return factsOf(css, settings).hasRules
}

export function excessOf(css: string, settings: Settings, written?: Size): string | undefined {
  return excessIn(factsOf(css, settings).size, settings, written)
}

/** Such as `5,000 selectors, over maxSelectors (4,095)`. A file may keep a size that it was `written` with. */
export function excessIn(size: Size, settings: Settings, written?: Size): string | undefined {
  const limits = limitsOf(settings)
  for (const unit of ['rules', 'selectors', 'bytes'] as const) {
    if (written && written[unit] > limits[unit]) limits[unit] = Infinity
  }
  const unit = exceeded(size, limits)
  return unit && describeExcess(size[unit], unit, settings)
}
