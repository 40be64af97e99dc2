import type { Page } from '@playwright/test'

const MOST_STEPS = 8

/**
 * Opens each address, and takes each navigation that its scripts put in `steps`. Before and after each, gives every
 * declaration that applies, in order, with its selector and media. It uses frames, which open far faster than tabs, so
 * `page` must be of the same origin.
 */
export function walkThrough(page: Page, addresses: string[]) {
  return page.evaluate(
    ([addresses, mostSteps]) => {
      const linesOf = (rule, media: string[]): string[] => {
        if (rule.styleSheet || rule.media) return linesIn(rule.styleSheet ?? rule, media)
        if (!rule.style) return [rule.cssText]
        return [...rule.style].map(
          (name) => `${media} ${rule.selectorText} ${name}:${rule.style.getPropertyValue(name)}`,
        )
      }
      const linesIn = ({ cssRules, media: { mediaText } }, media: string[]) =>
        [...cssRules].flatMap((rule) => linesOf(rule, [...new Set([...media, mediaText])].filter(Boolean)))

      async function walk(src: string) {
        const frame = Object.assign(document.createElement('iframe'), { src })
        await new Promise((onload) => document.body.append(Object.assign(frame, { onload })))
        const applied = () =>
          [...frame.contentDocument!.styleSheets].flatMap((sheet) =>
            sheet.disabled ? [] : linesIn(sheet, []),
          )
        const { steps } = frame.contentWindow as Window & { steps: (() => Promise<unknown>)[] }
        const seen = [applied().join('\n')]
        while (seen.length <= mostSteps && steps.length > 0) {
          await steps.shift()!()
          seen.push(applied().join('\n'))
        }
        frame.remove()
        return seen
      }
      return Promise.all(addresses.map(walk))
    },
    [addresses, MOST_STEPS] as const,
  )
}
