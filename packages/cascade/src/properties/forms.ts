import { splitAt } from './components.ts'
import { fitsProperty } from './grammar.ts'

// The ways in which a shorthand's value is shared out. Each is given a value that fits the shorthand's grammar.

/** Values by property. What is left out is reset. */
export type Shares = Record<string, string | undefined>

/** Gives nothing if it cannot share the value out. */
export type Form = (components: string[], parts: readonly string[]) => Shares | undefined

export const same: Form = (components, parts) =>
  Object.fromEntries(parts.map((part) => [part, components.join(' ')]))

export const sides: Form = ([top, right = top, bottom = top, left = right], parts) =>
  Object.fromEntries(parts.map((part, index) => [part, [top, right, bottom, left][index]]))

export const corners: Form = (components, parts) => {
  const radii = splitAt(components, '/').map((axis) => sides(axis, parts)!)
  return Object.fromEntries(parts.map((part) => [part, radii.map((axis) => axis[part]).join(' ')]))
}

export const pair: Form = (components, [first = '', second = '']) => {
  for (let cut = 1; cut < components.length; cut++) {
    const [head, tail] = [components.slice(0, cut).join(' '), components.slice(cut).join(' ')]
    if (fitsProperty(first, head) && fitsProperty(second, tail)) return { [first]: head, [second]: tail }
  }
  const value = components.join(' ')
  // Only `place-content: baseline` has a first value that is no second.
  return { [first]: value, [second]: fitsProperty(second, value) ? value : 'start' }
}

/** Gives each run of components to the first free part that takes it. Each `/` leads to the next of `slashed`. */
export function anyOrder(
  components: string[],
  parts: readonly string[],
  slashed: readonly string[] = [],
): Shares | undefined {
  if (components.length === 0) return {}
  const isSlash = components[0] === '/'
  const rest = isSlash ? components.slice(1) : components
  const laterSlashed = isSlash ? slashed.slice(1) : slashed
  if (isSlash && rest[0] === '/') return anyOrder(rest, parts, laterSlashed)
  const longest = rest.includes('/') ? rest.indexOf('/') : rest.length
  for (const part of isSlash ? slashed.slice(0, 1) : parts.filter((name) => !slashed.includes(name))) {
    for (let length = longest; length > 0; length--) {
      const value = rest.slice(0, length).join(' ')
      if (!fitsProperty(part, value)) continue
      const others = anyOrder(
        rest.slice(length),
        parts.filter((name) => name !== part),
        laterSlashed,
      )
      if (others) return { [part]: value, ...others }
    }
  }
  return undefined
}

export function withSlashes(...slashed: string[]): Form {
  return (components, parts) => anyOrder(components, parts, slashed)
}

/** A form with some values that stand for others, given in the order of the parts. */
export function withKeywords(keywords: Record<string, string[]>, otherwise: Form): Form {
  return (components, parts) => {
    const word = components.join(' ').toLowerCase()
    if (!Object.hasOwn(keywords, word)) return otherwise(components, parts)
    return Object.fromEntries(parts.map((part, index) => [part, keywords[word]![index]]))
  }
}

export const flex: Form = (components, parts) => {
  const shares = anyOrder(components, parts)
  return shares && { 'flex-grow': '1', 'flex-shrink': '1', 'flex-basis': '0%', ...shares }
}

/** One layer of `background` or `mask`, in which a single box is both the origin and the clip. */
export function imageLayer(prefix: string): Form {
  return (components, parts) => {
    const shares = anyOrder(components, parts, [`${prefix}-size`])
    return shares && { [`${prefix}-clip`]: shares[`${prefix}-origin`], ...shares }
  }
}

export const position: Form = (components, [x = '', y = '']) => {
  const isEdge = (text: string): boolean => /^(left|right|top|bottom|center)$/i.test(text)
  // With over two components, an offset belongs to the edge before it.
  const cut = components.length > 2 && !isEdge(components[1]!) ? 2 : 1
  const [first, second] = [components.slice(0, cut).join(' '), components.slice(cut).join(' ') || 'center']
  const isSwapped = /^(top|bottom)/i.test(first) || /^(left|right)/i.test(second)
  return isSwapped ? { [x]: second, [y]: first } : { [x]: first, [y]: second }
}

export const listStyle: Form = (components, parts) => {
  const others = components.filter((text) => text.toLowerCase() !== 'none')
  const shares = anyOrder(others, parts)
  const hasNone = others.length < components.length
  return shares && hasNone ? { 'list-style-image': 'none', 'list-style-type': 'none', ...shares } : shares
}

/** A system font, such as `menu`, has no size here: it is the user's. */
export const font: Form = (components, parts) => {
  const size = components.findIndex((text) => fitsProperty('font-size', text))
  const shares = size >= 0 && anyOrder(components.slice(0, size), parts.slice(0, 4))
  if (!shares) return undefined
  const hasHeight = components[size + 1] === '/'
  const families = splitAt(components.slice(size + (hasHeight ? 3 : 1)), ',')
  return {
    ...shares,
    'font-size': components[size],
    'line-height': hasHeight ? components[size + 2] : undefined,
    'font-family': families.map((family) => family.join(' ')).join(', '),
  }
}

export const fontSynthesis: Form = (components, parts) => {
  const allowed = components.map((text) => `font-synthesis-${text.toLowerCase()}`)
  return Object.fromEntries(parts.map((part) => [part, allowed.includes(part) ? 'auto' : 'none']))
}

/** A length is the position before the path, and the distance after it. */
export const offset: Form = (components, [position = '', ...others]) => {
  const path = components.findIndex((text) => text === '/' || fitsProperty('offset-path', text))
  const cut = path < 0 ? components.length : path
  const shares = anyOrder(components.slice(cut), others, ['offset-anchor'])
  return shares && { ...shares, [position]: components.slice(0, cut).join(' ') || undefined }
}

export const animationRange: Form = (components, parts) => {
  const shares = anyOrder(components, parts)
  return shares && { [parts[1]!]: /^[a-z-]+$/i.test(components[0]!) ? components[0] : undefined, ...shares }
}

/** A missing line copies the one that it faces, if that is a name. */
export const gridLines: Form = (components, parts) => {
  const lines = splitAt(components, '/').map((line) => line.join(' '))
  for (let index = lines.length; index < parts.length; index++) {
    const facing = lines[Math.max(0, index - 2)]!
    lines.push(/^[+-]?\d| |\(/.test(facing) ? 'auto' : facing)
  }
  return Object.fromEntries(parts.map((part, index) => [part, lines[index]]))
}

export const grid: Form = (components) => {
  const [rows = [], columns = []] = splitAt(components, '/')
  const isFlow = (text: string): boolean => /^(auto-flow|dense)$/i.test(text)
  const isArea = (text = ''): boolean => /^["']/.test(text)
  const tracks = (list: string[]): string | undefined =>
    list
      .filter((text) => !isFlow(text))
      .join(' ')
      .replaceAll('] [', ' ') || undefined
  const dense = components.some((text) => text.toLowerCase() === 'dense') ? ' dense' : ''
  if (rows.some(isFlow)) {
    return {
      'grid-auto-flow': `row${dense}`,
      'grid-auto-rows': tracks(rows),
      'grid-template-columns': tracks(columns),
    }
  }
  if (columns.some(isFlow)) {
    return {
      'grid-auto-flow': `column${dense}`,
      'grid-auto-columns': tracks(columns),
      'grid-template-rows': tracks(rows),
    }
  }
  const sizes = rows.flatMap((text, index) => {
    if (!isArea(text)) return text
    return /^["'[]/.test(rows[index + 1] ?? '[') ? 'auto' : []
  })
  return {
    'grid-template-rows': tracks(sizes),
    'grid-template-columns': tracks(columns),
    'grid-template-areas': rows.filter(isArea).join(' ') || undefined,
  }
}
