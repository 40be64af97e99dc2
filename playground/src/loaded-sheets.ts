export interface LoadedSheet {
  name: string
  /** How many imports lead to it. */
  depth: number
  /** The query on its link, or ''. */
  media: string
  /** Whether the first paint waited for it. Only Chromium tells. */
  blockedRendering: boolean | undefined
  bytes: number | undefined
  rules: number
  selectors: number
}

interface SheetTiming extends PerformanceResourceTiming {
  renderBlockingStatus?: 'blocking' | 'non-blocking'
}

function styleRules(rules: CSSRuleList): CSSStyleRule[] {
  return [...rules].flatMap((rule) => [
    ...(rule instanceof CSSStyleRule ? [rule] : []),
    ...(rule instanceof CSSGroupingRule ? styleRules(rule.cssRules) : []),
  ])
}

function selectorCount({ selectorText }: CSSStyleRule): number {
  return selectorText.replace(/\\.|"(?:\\.|[^"\\])*"|\([^()]*\)/g, '').split(',').length
}

function describe(sheet: CSSStyleSheet, depth: number): LoadedSheet[] {
  // A page may not read the rules of another origin's sheet.
  if (sheet.href && new URL(sheet.href).origin !== location.origin) return []
  const [timing] = performance.getEntriesByName(sheet.href ?? '', 'resource') as SheetTiming[]
  const rules = styleRules(sheet.cssRules)
  const imported = [...sheet.cssRules].flatMap((rule) =>
    rule instanceof CSSImportRule && rule.styleSheet ? describe(rule.styleSheet, depth + 1) : [],
  )
  const own = {
    name: sheet.href?.split('/').at(-1) ?? '<style>',
    depth,
    media: sheet.media.mediaText,
    blockedRendering: timing?.renderBlockingStatus && timing.renderBlockingStatus === 'blocking',
    bytes: timing?.decodedBodySize,
    rules: rules.length,
    selectors: rules.reduce((sum, rule) => sum + selectorCount(rule), 0),
  }
  return [own, ...imported]
}

/** The sheets that the browser holds, each followed by those that it imports. */
export function loadedSheets(): LoadedSheet[] {
  return [...document.styleSheets].flatMap((sheet) => describe(sheet, 0))
}
