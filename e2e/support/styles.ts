import postcss from 'postcss'
import type { CommonPage } from './browsers.ts'

/** Every computed property of every element in the body, and of its `::before` and `::after`. */
export function computedStyles(page: CommonPage, selector = 'html, body, body *') {
  return page.evaluate((selector) => {
    for (const animation of document.getAnimations()) animation.cancel()
    return [...document.querySelectorAll(selector)].flatMap((element) =>
      [null, '::before', '::after'].map((pseudo) => {
        const style = getComputedStyle(element, pseudo)
        const lines = [...style].sort().map((name) => `${name}: ${style.getPropertyValue(name)}`)
        // Two builds are served from two ports.
        const values = lines.join('\n').replaceAll(location.origin, '')
        return `${element.localName}.${element.getAttribute('class') ?? ''}${pseudo ?? ''}\n${values}`
      }),
    )
  }, selector)
}

/** The lines that differ between two results of `computedStyles`, in a form that reads well in a failure. */
export function differences(expected: string[], actual: string[]) {
  if (expected.length !== actual.length) return [`${expected.length} styles against ${actual.length}`]
  return expected.flatMap((style, index) => {
    if (style === actual[index]) return []
    const [ours, theirs] = [style.split('\n'), actual[index].split('\n')]
    const [ourSet, theirSet] = [new Set(ours), new Set(theirs)]
    return [
      ...ours.filter((line) => !theirSet.has(line)).map((line) => `${ours[0]} lost ${line}`),
      ...theirs.filter((line) => !ourSet.has(line)).map((line) => `${ours[0]} gained ${line}`),
    ]
  })
}

/** A model of IE 9, which ignores all that follows a sheet's 4,095th selector. */
export function asIe9Reads(css: string) {
  const root = postcss.parse(css, { map: { prev: false } })
  let room = 4095
  root.walkRules((rule) => {
    if (rule.parent?.type === 'atrule' && /keyframes$/i.test(rule.parent.name)) return
    const { selectors } = rule
    if (room <= 0) rule.remove()
    else if (selectors.length > room) rule.selectors = selectors.slice(0, room)
    room -= selectors.length
  })
  return root.toString()
}
