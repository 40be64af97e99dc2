import { CssSplitterError, type Size } from '@css-splitter/core'
import { describeExcess, exceeded, limitsOf, sizeOf } from '@css-splitter/core/limits'
import type { Settings } from '@css-splitter/core/options'
import { openSource, readPrologue, type Tree, unescapeCss } from '@css-splitter/core/syntax'

// What the check asks of CSS that another plugin wrote. Text that core refuses to read counts as empty.

function treeOf(css: string, settings: Settings): Tree {
  try {
    return openSource(css, settings).tree
  } catch (error) {
    if (!(error instanceof CssSplitterError)) throw error
    return openSource('', settings).tree
  }
}

/** The addresses of the imports that take effect. */
export function liveImports(css: string, settings: Settings): string[] {
  if (!/@import/i.test(css)) return []
  const tree = treeOf(css, settings)
  return readPrologue(tree).imports.map(({ nameEnd, end }) => {
    const [, double, single, bare] =
      /"([^"]*)"|'([^']*)'|url\(\s*([^\s"')]+)/i.exec(tree.text.slice(nameEnd, end)) ?? []
    return unescapeCss(double ?? single ?? bare ?? '')
  })
}

export function hasRules(css: string, settings: Settings): boolean {
  return treeOf(css, settings).nodes.some((node) => node.type !== 'at-rule' || node.name !== 'charset')
}

/** Such as `5,000 selectors, over maxSelectors (4,095)`. A file may keep a size that it was `written` with. */
export function excessOf(css: string, settings: Settings, written?: Size): string | undefined {
  const size = sizeOf(treeOf(css, settings))
  const limits = limitsOf(settings)
  for (const unit of ['rules', 'selectors', 'bytes'] as const) {
    if (written && written[unit] > limits[unit]) limits[unit] = Infinity
  }
  const unit = exceeded(size, limits)
  return unit && describeExcess(size[unit], unit, settings)
}
