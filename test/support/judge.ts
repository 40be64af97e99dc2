import assert from 'node:assert/strict'
import { posix } from 'node:path'
import postcss, { type ChildNode, type Container } from 'postcss'

// Checks a split with PostCSS alone, so that a fault in our reader cannot hide itself.

const GROUP = /^(-[a-z]+-)?(media|supports|container|scope|starting-style|document|layer)$/i
const HEADER = /^(charset|namespace)$/i

const content = (container: Container) => (container.nodes ?? []).filter((node) => node.type !== 'comment')
const holdsRules = (node: ChildNode) =>
  node.type === 'rule' || (node.type === 'atrule' && Boolean(node.nodes) && GROUP.test(node.name))
const sum = (numbers: number[]) => numbers.reduce((all, number) => all + number, 0)

function rulesOf(node): number {
  if (holdsRules(node)) return sum(content(node).map(rulesOf)) || 1
  let declarations = 0
  if (node.nodes) node.walkDecls(() => void declarations++)
  return declarations || 1
}

function selectorsOf(node): number {
  if (node.type === 'atrule' && /^page$/i.test(node.name)) return 1
  if (!holdsRules(node)) return 0
  return (node.type === 'rule' ? selectorList(node.selector).length : 0) + sum(content(node).map(selectorsOf))
}

const selectorList = (selector: string) => postcss.list.comma(selector)

export function sizeByPostcss(css: string) {
  const nodes = content(postcss.parse(css, { map: { prev: false } }))
  return {
    rules: sum(nodes.map(rulesOf)),
    selectors: sum(nodes.map(selectorsOf)),
    bytes: Buffer.byteLength(css),
  }
}

/** One line for each declaration, statement and empty rule, with all the rules around it, in order. */
export function flatten(css: string, { perSelector = false } = {}) {
  const lines: string[] = []
  const visit = (node, path: string) => {
    if (node.type === 'decl') {
      lines.push(`${path} ${node.raws.before.replace(/[\s;]/g, '')}${node}`)
    } else if (node.type === 'atrule' && !holdsRules(node)) {
      if (path || !HEADER.test(node.name)) lines.push(`${path} ${node}`)
    } else {
      const own = node.type === 'rule' ? node.selector : `@${node.name} ${node.params}`
      for (const prelude of perSelector && node.type === 'rule' ? selectorList(own) : [own]) {
        if (content(node).length === 0) lines.push(`${path} ${prelude} {}`)
        for (const child of content(node)) visit(child, `${path} ${prelude} {`)
      }
    }
  }
  for (const node of content(postcss.parse(css, { map: { prev: false } }))) visit(node, '')
  return lines
}

/** The files that hold rules, in the order in which a browser applies them from the entry. */
export function followImports(files: Record<string, string>, entry: string, maxImports = Infinity): string[] {
  assert.ok(entry in files, `${entry} is missing`)
  const nodes = content(postcss.parse(files[entry], { map: { prev: false } }))
  const targets = nodes
    .filter((node) => !(node.type === 'atrule' && node.name === 'charset'))
    .map(
      (node) =>
        node.type === 'atrule' && node.name === 'import' && /^"([^"?]*)(\?[^"]*)?"$/.exec(node.params),
    )
    .map((match) => match && posix.join(posix.dirname(entry), decodeURIComponent(match[1])))
  if (targets.length === 0 || !targets.every((name) => name && name in files)) return [entry]
  assert.ok(targets.length <= maxImports, `${entry} has ${targets.length} imports`)
  return targets.flatMap((name) => followImports(files, name as string, maxImports))
}

interface Limits {
  maxRules?: number
  maxSelectors?: number
  maxBytes?: number
}

export function assertWithinLimits(parts: string[], limits: Limits = {}) {
  const { maxRules = 4095, maxSelectors = 4095, maxBytes = Infinity } = limits
  parts.forEach((part, index) => {
    const size = sizeByPostcss(part)
    const fits = size.rules <= maxRules && size.selectors <= maxSelectors && size.bytes <= maxBytes
    assert.ok(fits, `part ${index + 1} is over a limit: ${JSON.stringify(size)}`)
  })
}

/**
 * Where a list was cut, each selector must still get its declarations in the source's order. A selector that
 * the pieces repeat gets them more than once, and as in the cascade only the last of equal lines counts.
 */
export function assertSameDeclarations(source: string, parts: string[], { listsCut = false } = {}) {
  const read = (sheets: string[]) => {
    const lines = sheets.flatMap((css) => flatten(css, { perSelector: listsCut }))
    const selectorOf = (line: string) => line.slice(0, line.lastIndexOf(' { '))
    return listsCut
      ? [...new Set(lines.toReversed())]
          .reverse()
          .sort((a, b) => +(selectorOf(a) > selectorOf(b)) - +(selectorOf(a) < selectorOf(b)))
      : lines
  }
  const [expected, actual] = [read([source]), read(parts)]
  const first = expected.findIndex((line, index) => line !== actual[index])
  if (first >= 0) assert.equal(actual[first], expected[first], `declaration ${first + 1} differs`)
  assert.equal(actual.length, expected.length, 'the number of declarations differs')
}
