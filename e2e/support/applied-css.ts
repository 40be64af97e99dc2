import type { Page } from '@playwright/test'

/** Every declaration that a page applies, in order, with its selector and the media that it stands under. */
export function appliedDeclarations(page: Page) {
  return page.evaluate(() => {
    const under = (media: string[], { mediaText }: MediaList) =>
      [...new Set([...media, mediaText])].filter(Boolean)
    const linesOf = (rule, media: string[]): string[] => {
      if (rule instanceof CSSImportRule) return linesIn(rule.styleSheet!, media)
      if (rule instanceof CSSMediaRule) return linesIn(rule, media)
      return [...rule.style].map(
        (name) => `${media} ${rule.selectorText} ${name}:${rule.style.getPropertyValue(name)}`,
      )
    }
    const linesIn = (group: CSSStyleSheet | CSSMediaRule, media: string[]) =>
      [...group.cssRules].flatMap((rule) => linesOf(rule, under(media, group.media)))
    return [...document.styleSheets].flatMap((sheet) => (sheet.disabled ? [] : linesIn(sheet, [])))
  })
}

/** Opens a page, and takes each navigation that its scripts put in `steps`. Gives what it applies before and after each. */
export async function walkThrough(page: Page, url: string, mostSteps = 8) {
  await page.goto(url)
  const seen = [await appliedDeclarations(page)]
  const takeStep = () => page.evaluate('steps.length > 0 && steps.shift()().then(() => true)')
  while (seen.length <= mostSteps && (await takeStep())) seen.push(await appliedDeclarations(page))
  return seen
}
