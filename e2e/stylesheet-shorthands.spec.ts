import { readFileSync } from 'node:fs'
import { expect, type Page, test } from '@playwright/test'
import { parse } from 'css-splitter/stylesheet'
import fc from 'fast-check'
import postcss from 'postcss'
import { FRAMEWORKS, frameworkCss } from '../test/support/frameworks.ts'

/** Sets all that our shorthands touch to values that no block has, so that a reset or a gap shows. */
const backdrop = (n: number) => `
  margin: ${n}1px ${n}2px ${n}3px ${n}4px; padding: ${n}5px ${n}6px ${n}7px ${n}8px; color: #${n}12; border-radius: ${n}px;
  border: ${n}9px ridge #${n}34; border-image: linear-gradient(red, tan) ${n} / ${n} / ${n} round;
  background: url(data:,${n}) ${n}px 1px / ${n}px 2px space fixed content-box, url(data:,b) round local, url(data:,c) #${n}56;
  background-blend-mode: screen; list-style: georgian inside url(data:,${n});
  font: oblique small-caps ${n}23 condensed ${n}1px/${n}.5 f${n}; font-kerning: none; font-size-adjust: 0.${n};
  font-feature-settings: "ss0${n}"; font-variation-settings: "wght" ${n}; font-optical-sizing: none; font-language-override: "TRK";
  font-variant: small-caps no-common-ligatures tabular-nums historical-forms ruby super emoji; font-palette: dark; font-synthesis: none;`

/** The pairs of declaration lists that Chromium computes different styles from, each with the first difference. */
async function differing(page: Page, pairs: [string, string][]) {
  await page.setContent('<!doctype html><style></style><main hidden></main>')
  const setting = `main{${backdrop(1)}} :where(p){${backdrop(2)}} #outranks p{${backdrop(3)}}
    #turned p{writing-mode:vertical-rl;direction:rtl;border-style:solid!important;background-image:url(data:,1),url(data:,2),url(data:,3)!important}`
  return page.evaluate(
    ({ pairs, setting }) => {
      const main = document.querySelector('main')
      const rules = pairs.map(([one, other], index) => `.a${index}{${one}}.b${index}{${other}}`)
      const elements = pairs.map((_, index) => `<p class="a${index}"></p><p class="b${index}"></p>`)
      document.querySelector('style').textContent = setting + rules.join('\n')
      main.innerHTML = elements.join('')
      const names = Object.keys(main.style)
        .filter((name) => /^(margin|padding|border|background|font|lineHeight|listStyle)/.test(name))
        .filter((name) => !/Block|Inline|Start|End/.test(name))
      const found = new Set<string>()
      for (const id of ['plain', 'outranks', 'turned']) {
        main.id = id
        const styles = [...main.children].map((element) => getComputedStyle(element))
        pairs.forEach((pair, index) => {
          const [one, other] = styles.slice(2 * index, 2 * index + 2)
          const name = names.find((name) => one[name] !== other[name])
          if (name) found.add(`${pair.join(' => ')}: ${name} was ${one[name]}, is ${other[name]}`)
        })
      }
      return [...found]
    },
    { pairs, setting },
  )
}

/** Each rule's own declarations and where it stands, as PostCSS reads them. */
function blocksOf(css: string) {
  const blocks: { prelude: string; declarations: string }[] = []
  postcss.parse(css, { map: { prev: false } }).walk((node) => {
    if (node.type !== 'rule' && node.type !== 'atrule') return
    const declarations = (node.nodes ?? []).filter(({ type }) => type === 'decl')
    blocks.push({
      prelude: node.type === 'rule' ? node.selector : `@${node.name} ${node.params}`,
      declarations: declarations.map((one) => `${one.raws.before.trim()}${one}`).join(';'),
    })
  })
  return blocks
}

/** Expands, creates again, and creates from the source; has Chromium judge all three; and counts them. */
async function judge(page: Page, css: string) {
  const [sheet, fresh] = [parse(css), parse(css)]
  const expanded = sheet.expandShorthands()
  const results = [sheet.toString()]
  const recreated = sheet.createShorthands()
  const created = fresh.createShorthands()
  results.push(sheet.toString(), fresh.toString())

  const source = blocksOf(css)
  const pairs = new Map<string, [string, string]>()
  for (const blocks of results.map(blocksOf)) {
    expect(blocks.map(({ prelude }) => prelude).join() === source.map(({ prelude }) => prelude).join()).toBe(
      true,
    )
    blocks.forEach(({ declarations }, index) => {
      const pair: [string, string] = [source[index].declarations, declarations]
      if (pair[0] !== pair[1]) pairs.set(pair.join('}'), pair)
    })
  }
  expect(await differing(page, [...pairs.values()])).toEqual([])
  return { expanded, recreated, created }
}

test('the judge sees a lost reset, a changed order, lost importance and a revived value', async ({
  page,
}) => {
  const wrong: [string, string][] = [
    ['border:0', 'border-width:0;border-style:none;border-color:currentcolor'],
    ['font:1px a', 'font:1px a;font-kerning:none'],
    ['margin-inline-start:1px;margin-bottom:0', 'margin-bottom:0;margin-inline-start:1px'],
    ['margin:0!important', 'margin:0'],
    ['padding:0 -1px', 'padding-top:0;padding-right:-1px'],
  ]
  for (const pair of wrong) expect(await differing(page, [pair]), pair[0]).not.toEqual([])
})

const docs = readFileSync(new URL('../docs/stylesheet.md', import.meta.url), 'utf8')

for (const name of FRAMEWORKS) {
  test(`shorthands leave the styles of ${name} as they are`, async ({ page }) => {
    const row = docs.split('\n').find((line) => line.startsWith(`| ${name} `))
    const [expanded, recreated, created] = row.replaceAll(',', '').split('|').slice(2).map(Number)
    expect(await judge(page, frameworkCss(name))).toEqual({ expanded, recreated, created })
  })
}

const words = (text: string) => text.split(/\s*\|\s*/)
const LENGTHS =
  words(`0 | 0 | 1px | 2em | 3PX | 10% | -1px | 5 | auto | 1x | calc(1px + 2%) | calc(1px+2px) | calc(2 * (1em - 1px)) |
  calc(1px * 1px) | calc(0) | calc(1px + 0) | calc(4px / 2) | calc(1px -2px) | min(1px, 2em) | max(1px,) | clamp(1px, 2px) | (1px) | var(--x)`)
const COLORS =
  words(`red | #123 | #12345 | transparent | currentColor | rgb(1, 2%, 3) | rgba(1,2,3,.5) | hsl(1, 2, 3) |
  hsl(1deg 2% 3% / 50%) | oklch(50% .1 20) | reddish`)
const IMAGES =
  words(`none | url(data:,a) | url("data:,b") | linear-gradient(red, blue) | linear-gradient(to top left, red 1px, tan 2% 3%) |
  linear-gradient(top, red, blue) | linear-gradient(red,,blue) | linear-gradient(to top top, red, blue) | -o-linear-gradient(red, blue) |
  radial-gradient(circle at left 1px, red, blue) | radial-gradient(at top 1px, red, blue)`)
const PLACES = words(
  'left | right | top | bottom | center | 0 | 1px | 50% | left 1px top | 0 0 / cover | center/1px auto',
)
const LAYER = words(
  '/ | , | , | cover | repeat-x | no-repeat | repeat | round | fixed | scroll | border-box | content-box | padding-box | text',
)
const BORDERS = words('thin | medium | 0 | 1px | solid | solid | none | dotted | hidden | red')
const WIDE = words('inherit | initial | unset | revert | revert-layer | revert-rule')

const run = (terms: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...terms), { minLength: 1, maxLength }).map((all) => all.join(' '))
const one = (text: string) => fc.constantFrom(...words(text))
const declaration = (names: string, value: fc.Arbitrary<string>) =>
  fc
    .tuple(one(names), value, one(' | | | !important'))
    .map(([name, text, priority]) => `${name}:${text}${priority}`)

const FONT = fc
  .tuple(
    run(
      words(
        ' | | normal | italic | oblique | small-caps | bold | 400 | 0 | 1001 | bolder | condensed | 10deg',
      ),
      3,
    ),
    one(
      '12px | 0/0 | 1em / 1.5 | larger/normal | 80%/2px | -1px | 1px/-1 | medium | 1px/1/1 | calc(1px + 1em)',
    ),
    one(
      'a | "B c", serif | d e, monospace | monospace | serif f | inherit | g, default | "h" i | j, | 1k | bold | caption',
    ),
  )
  .map((parts) => parts.join(' '))

const SHORTHAND = fc.oneof(
  declaration(
    'margin-top | padding-left | border-top-width | border-top-color',
    run([...LENGTHS, ...COLORS], 1),
  ),
  declaration('margin | padding | border-width', run([...LENGTHS, ...WIDE], 4)),
  declaration(
    'border | border-top | border-style | border-color',
    run([...BORDERS, ...BORDERS, ...COLORS, '1%', '-1px'], 3),
  ),
  declaration('background', run([...COLORS, ...IMAGES, ...PLACES, ...PLACES, ...LAYER], 5)),
  declaration('background', run([...PLACES, ...LAYER, 'url(data:,a)'], 5)),
  declaration('font', FONT),
  declaration(
    'list-style',
    run([...words('none | none | inside | outside | square | "x" | default | inherit'), ...IMAGES], 3),
  ),
  declaration(
    'margin | padding | border | border-left | background | font | list-style',
    fc.constantFrom(...WIDE),
  ),
)

const INTRUDER =
  one(`margin-inline-start:7px | -webkit-margin-before:7px | padding-block:7px | border-inline-color:tan | all:unset |
  border-image-width:7 | -webkit-border-image:none | border-top:7px solid | border-radius:7px | background-position-x:7px |
  -webkit-background-size:7px | background-blend-mode:color | font-variant-caps:unicase | font-kerning:none | line-height:7 | top:0`)

test('shorthands leave the styles of generated blocks as they are, valid or not', async ({ page }) => {
  const blocks = fc.sample(fc.array(SHORTHAND, { minLength: 1, maxLength: 2 }), { numRuns: 3000, seed: 6 })
  const css = blocks.map((block) => `a{${block.join(';')}}`).join('\n')
  expect((await judge(page, css)).expanded).toBeGreaterThan(1000)

  // Complete sets of longhands, each disturbed in one way.
  const sheet = parse(css)
  sheet.expandShorthands()
  const values = fc.constantFrom(
    ...LENGTHS,
    ...COLORS,
    ...IMAGES,
    ...PLACES,
    ...BORDERS,
    ...WIDE,
    'normal',
    '1px, 2px',
  )
  const changes = fc.sample(fc.tuple(fc.nat(3), fc.nat(99), INTRUDER, values), {
    numRuns: blocks.length,
    seed: 6,
  })
  sheet.getAllDeclarationBlocks().forEach((block, index) => {
    const [kind, place, intruder, value] = changes[index]
    const target = block.getDeclarations()[place % block.contents.length]
    if (kind === 0) target.important = !target.important
    else if (kind === 1) block.insertBefore(intruder, target)
    else target.value = value
  })
  expect((await judge(page, sheet.toString())).created).toBeGreaterThan(300)
})
