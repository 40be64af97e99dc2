import { library } from '../../lazy.ts'
import type { Pseudo } from '../grammar/selectors.ts'
import { parsePreludes } from '../parse/visitor.ts'

/** In a specification or in Chromium, but not yet in mdn-data. */
const NEWER = new Set(
  `:heading :nth-col :nth-last-col :target-before :target-after :interest-source :interest-target :unchecked
  :high-value :low-value :optimal-value ::column ::scroll-button ::search-text ::interest-button ::permission-icon
  ::view-transition-group-children ::nth-fragment ::slider-track ::slider-thumb ::slider-fill ::field-text
  ::field-component ::field-separator ::clear-icon ::reveal-icon ::color-swatch ::step-control ::step-up ::step-down`.split(
    /\s+/,
  ),
)

/** Whether a pseudo-class or pseudo-element is in some specification, or has a vendor's prefix. */
export function isSpecified({ name, isElement, inside }: Pseudo): boolean {
  const written = (isElement ? '::' : ':') + name
  const documented = library('mdn-data/css/selectors.json')
  if (name.startsWith('-') || NEWER.has(written) || written in documented || `${written}()` in documented)
    return true
  const prelude = /^[\w-]+$/.test(name) && written + (inside === undefined ? '' : `(${inside})`)
  return prelude !== false && !parsePreludes([{ prelude }])[0]!.problem
}
