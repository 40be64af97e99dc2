export interface Case {
  css?: string
  /** The markup after the sheet; by default, `BODY`. */
  body?: string
  /** The whole page, in place of those two. */
  html?: string
  files?: Record<string, string | Uint8Array>
  /** Those to compare, if not all. */
  properties?: string[]
}

export const BODY = `<div id="a" class="x"><p id="b" class="y z">b<span id="c" class="x" lang="en-GB" title="A b">c</span></p><p id="d"></p><p id="e" class="y"> </p></div>`

/** One element for each line of declarations. */
export function perElement(lines: string, shared = ''): Case {
  const blocks = lines.trim().split(/\s*\n\s*/)
  return {
    css: `${shared}\n${blocks.map((text, index) => `.n${index}{${text}}`).join('\n')}`,
    body: blocks.map((_, index) => `<i class="n${index}"></i>`).join(''),
  }
}

/** Rules with `@` for their block. An element's `anchor-name` then lists the lines whose rule matched it. */
export function perRule(lines: string, body = BODY, prologue = ''): Case {
  const rules = lines.trim().split(/\s*\n\s*/)
  const marked = rules.map(
    (rule, index) => `${rule.replace(/@(?![a-z])/, `{--m${index}:--line${index + 1},}`)}`,
  )
  const reset = rules.map((_, index) => `--m${index}: ;`).join('')
  const list = rules.map((_, index) => `var(--m${index})`).join(' ')
  return {
    css: `${prologue}@layer{*|*{${reset}anchor-name:${list} --end}}\n${marked.join('\n')}`,
    body,
    properties: ['anchor-name'],
  }
}
