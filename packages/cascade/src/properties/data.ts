import { createRequire } from 'node:module'

interface Entry {
  inherited: boolean
  /** A shorthand has the names of its longhands here. */
  initial: string | string[]
}

interface Longhand {
  inherited: boolean
  initial: string
}

// Importing JSON prints a warning on Node 20.
const MDN: Record<string, Entry> = createRequire(import.meta.url)('mdn-data/css/properties.json')

/** In mdn-data, but not in Chromium, whose choices we follow where browsers differ. */
const ABSENT =
  /^(-(?!webkit-)|-webkit-(mask-(attachment|position-|repeat-)|overflow-|touch-)|box-(?!decoration|shadow|sizing)|mask-border|scroll-snap-(coordinate|destination|points-|type-)|timeline-trigger|(all|align-tracks|caret|font-smooth|font-synthesis-position|font-width|hanging-punctuation|image-resolution|ime-mode|initial-letter-align|justify-tracks|line-clamp|line-height-step|masonry-auto-flow|max-lines|overflow-clip-box|ruby-merge|speak-as|stroke-color|text-decoration-inset|text-decoration-skip)$)/

/** Where mdn-data has prose in place of a value, differs from Chromium, or has nothing. */
const CORRECTIONS: Record<string, Partial<Longhand>> = {
  'alignment-baseline': { initial: 'auto' },
  'animation-duration': { initial: 'auto' },
  'background-size': { initial: 'auto' },
  'flood-opacity': { initial: '1' },
  // The browser's settings choose the font, so only the keyword can name it.
  'font-family': { initial: 'initial' },
  'interest-delay-end': { inherited: false },
  'interest-delay-start': { inherited: false },
  'object-position': { inherited: false },
  'outline-color': { initial: 'currentcolor' },
  'position-anchor': { initial: 'normal' },
  quotes: { initial: 'auto' },
  'ruby-position': { initial: 'over' },
  rx: { initial: 'auto' },
  ry: { initial: 'auto' },
  'shape-rendering': { inherited: true },
  speak: { initial: 'normal', inherited: true },
  'stop-opacity': { initial: '1' },
  stroke: { initial: 'none' },
  'text-align': { initial: 'start' },
  'text-autospace': { initial: 'no-autospace' },
  'text-emphasis-position': { initial: 'over' },
  'text-size-adjust': { initial: 'auto' },
  'user-select': { inherited: true },
  // Chromium does not take this one's initial value as a value.
  '-webkit-box-reflect': { initial: 'initial' },
  '-webkit-tap-highlight-color': { initial: 'rgba(0, 0, 0, 0.18)' },
  '-webkit-font-smoothing': { initial: 'auto', inherited: true },
  '-webkit-text-security': { initial: 'none', inherited: true },
  '-webkit-user-drag': { initial: 'auto' },
  '-webkit-box-align': { initial: 'stretch' },
  '-webkit-box-decoration-break': { initial: 'slice' },
  '-webkit-box-direction': { initial: 'normal' },
  '-webkit-box-flex': { initial: '0' },
  '-webkit-box-ordinal-group': { initial: '1' },
  '-webkit-box-orient': { initial: 'horizontal' },
  '-webkit-box-pack': { initial: 'start' },
}

/** Properties that Chromium also takes after `-webkit-`. */
const PREFIXED =
  /^(align-(content|items|self)|animation(-(?!range|timeline|composition|trigger).+)?|appearance|backface-visibility|background-(clip|origin|size)|border(-(top|bottom)-(left|right))?-radius|box-(shadow|sizing)|clip-path|column-(count|gap|rule.*|span|width)|columns|filter|flex.*|font-feature-settings|hyphenate-character|justify-content|mask(-(clip|composite|image|origin|position|repeat|size))?|opacity|order|perspective.*|print-color-adjust|shape-(image-threshold|margin|outside)|text-emphasis.*|text-size-adjust|transform(-origin|-style)?|transition(-(?!behavior).+)?|user-select)$/

const RENAMED = new Map([
  ['word-wrap', 'overflow-wrap'],
  ['grid-gap', 'gap'],
  ['grid-row-gap', 'row-gap'],
  ['grid-column-gap', 'column-gap'],
])

const OLD_SIDES: Record<string, string> = {
  before: 'block-start',
  after: 'block-end',
  start: 'inline-start',
  end: 'inline-end',
}

/** The standard name of a property that has several. Only a custom property keeps its case. */
export function standardName(written: string): string {
  if (written.startsWith('--')) return written
  const name = written.toLowerCase()
  if (!name.startsWith('-webkit-')) return RENAMED.get(name) ?? name
  if (PREFIXED.test(name.slice(8))) return name.slice(8)
  return name.replace(
    /^-webkit-(margin|padding|border)-(before|after|start|end)\b/,
    (_, box, side) => `${box}-${OLD_SIDES[side]}`,
  )
}

/** Every property with an initial value of its own. Some are shorthands as well. */
export const PROPERTIES = new Map<string, Longhand>()
for (const [name, { initial, inherited }] of Object.entries(MDN)) {
  const isKept = typeof initial === 'string' && !ABSENT.test(name) && standardName(name) === name
  if (isKept) PROPERTIES.set(name, { initial, inherited })
}
for (const [name, correction] of Object.entries(CORRECTIONS)) {
  PROPERTIES.set(name, {
    initial: '',
    inherited: MDN[name]?.inherited ?? false,
    ...PROPERTIES.get(name),
    ...correction,
  })
}
