// What each level of CSS has. Sources: https://www.w3.org/TR/CSS1/, https://www.w3.org/TR/2008/REC-CSS2-20080411/
// and https://www.w3.org/TR/CSS21/. All that came later is '3.0'.

export type Level = '1.0' | '2.0' | '2.1' | '3.0'

const ALL: readonly Level[] = ['1.0', '2.0', '2.1', '3.0']
export const SINCE_2: readonly Level[] = ['2.0', '2.1', '3.0']
export const SINCE_3: readonly Level[] = ['3.0']

const table = (...rows: [readonly Level[], string][]): Map<string, readonly Level[]> =>
  new Map(rows.flatMap(([levels, names]) => names.split(' ').map((name) => [name, levels] as const)))

/** Top-level at-rules. CSS 2.1 took `@font-face` out, and level 3 brought it back. */
export const AT_RULES = table(
  [ALL, 'import'],
  [SINCE_2, 'charset media page'],
  [['2.0', '3.0'], 'font-face'],
  [SINCE_3, 'namespace supports container scope starting-style document layer keyframes property viewport'],
  [SINCE_3, 'counter-style font-feature-values font-palette-values view-transition position-try'],
  [SINCE_3, 'color-profile custom-media custom-selector function'],
  [SINCE_3, 'mixin macro apply contents when else supports-condition'],
)

/** At-rules that live inside one other at-rule, by their parent's name. */
export const INNER_AT_RULES = new Map([
  ['page', /^((top|bottom)-(left|right)(-corner)?|(top|bottom)-center|(left|right)-(top|middle|bottom))$/],
  [
    'font-feature-values',
    /^(stylistic|historical-forms|styleset|character-variant|swash|ornaments|annotation)$/,
  ],
  ['function', /^(media|supports|container)$/],
])

export const PSEUDOS = table(
  [ALL, 'link visited active first-line first-letter'],
  [SINCE_2, 'hover focus first-child lang before after'],
)

export const MEDIA_TYPES = table(
  [SINCE_2, 'all aural braille embossed handheld print projection screen tty tv'],
  [['2.1', '3.0'], 'speech'],
)
