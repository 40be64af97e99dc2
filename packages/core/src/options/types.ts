/** A source map, version 3. */
export interface SourceMap {
  version: number
  file?: string | null
  sourceRoot?: string
  sources: (string | null)[]
  sourcesContent?: (string | null)[]
  names: string[]
  mappings: string
  /** The indexes of the sources that developer tools should pass over. */
  ignoreList?: number[]
}

/** How a sheet is decoded and checked, and how positions in it are reported. */
export interface ReadOptions {
  /** The sheet's name, for messages and for the names of the files written. @default 'style.css' */
  fileName?: string
  /** The encoding of bytes that have no byte-order mark and no `@charset`. @default 'utf-8' */
  encoding?: string
  /**
   * Makes syntax faults, and syntax newer than this level, errors. `'3.0'` is level 3 and later.
   * Unset, faults are carried through with a warning.
   */
  standard?: '1.0' | '2.0' | '2.1' | '3.0'
  /** With `standard`, admits non-standard nesting such as `@page` in `@media`. @default false */
  nonstrict?: boolean
  /** With `standard` 2.1 or 3.0, admits `*color: blue`. @default false */
  starHackAllowed?: boolean
  /** The distance between tab stops in reported columns. @default 1 */
  tabSize?: number
  /** The line on which the sheet starts, for CSS inside another file. @default 1 */
  startLine?: number
  /** The column at which the sheet's first line starts. @default 1 */
  startColumn?: number
}

/** `Infinity` lifts a limit. A limit under 1 (`maxImports`: under 2) means its default, with a warning. */
export interface SplitOptions extends Omit<ReadOptions, 'fileName'> {
  /**
   * The options for one job. Any option that you give wins over the preset's.
   * - `'ie'`: 4,000 selectors in a part.
   * - `'paint'`: `media`, and none of IE's limits.
   * - `'cache'`: weighed boundaries, and none of IE's limits. With a limit of yours, stable parts within it and 50 kB.
   *
   * @example split(css, { preset: 'cache' })
   */
  preset?: 'ie' | 'paint' | 'cache'
  /** The most rules in a part. A style rule counts once for each declaration. @default 4095 */
  maxRules?: number
  /** The most selectors in a part, which is what IE 6–9 counts. @default 4095 */
  maxSelectors?: number
  /**
   * The most UTF-8 bytes in a part: a number, or text such as `'100 kB'`.
   * @default Infinity
   * @example
   * // A byte budget alone, without IE's limits.
   * split(css, { maxBytes: '100 kB', maxRules: Infinity, maxSelectors: Infinity })
   */
  maxBytes?: number | string
  /** The most simple selectors in one rule. Chromium ignores the rest of a longer list. @default 8192 */
  maxSimpleSelectors?: number
  /** What cannot be cut to fit is an error, or gets a part of its own and a warning. @default 'error' */
  oversized?: 'error' | 'warn'
  /**
   * `'fill'` fills each part. `'stable'` cuts by content, so an edit changes few parts. `'weighed'` does too, and
   * also cuts a stylesheet that is within the limits, wherever updates save more than compression loses.
   * @default 'fill'
   * @example
   * split(css, { boundaries: 'stable', maxBytes: '50 kB' }) // parts named like style-3f9a1c2e.css
   */
  boundaries?: 'fill' | 'stable' | 'weighed'
  /**
   * Gives parts of their own to adjacent `@media` rules with one query, if together they have at least this
   * size. `true` is 20 kB. Linked with their `media`, such parts do not delay the first paint on other devices.
   * @default false
   * @example
   * split(css, { media: '50 kB' }).parts.map((part) => part.media) // [undefined, '(min-width: 640px)']
   */
  media?: boolean | number | string
  /** The most generated imports in a file. More parts than this form a tree. @default 31 */
  maxImports?: number
  /** Fails when the generated tree of imports is deeper. @default 4 */
  importsDepthLimit?: number
  /** Fails when the source has more rules. @default Infinity */
  rulesLimit?: number
  /** The entry's name. `{fileName}` is the source's name less its extension. @default '{fileName}.css' */
  outputFileNamePattern?: string
  /**
   * The names of parts, from `{fileName}`, `{index}` and `{hash}`.
   * @default '{fileName}-{index}.css', or '{fileName}-{hash}.css' with stable or weighed boundaries
   * @example
   * split(css, { outputPartNamePattern: '{fileName}.part{index}.css' }) // style.part1.css, …
   */
  outputPartNamePattern?: string
  /** Adds a query such as `?v=1.2` to generated imports. @default 'none' */
  cacheTokenType?: 'none' | 'custom' | 'date'
  /** The name of the cache token's query parameter. @default 'v' */
  cacheTokenParameter?: string
  /**
   * For `'custom'`, the token, which is required. For `'date'`, a Java SimpleDateFormat pattern, in UTC.
   * @default 'yyyyMMddHHmmss' for 'date'
   * @example
   * split(css, { cacheTokenType: 'custom', cacheTokenValue: '1.2' }) // imports style-1.css?v=1.2, …
   */
  cacheTokenValue?: string
  /** Removes white space and comments, except `/*!` comments and comment hacks. @default false */
  compress?: boolean
  /** With `compress`, breaks the line after the first rule to pass this column; 0 after each. @default -1 */
  compressLineBreak?: number
  /** Gives each part a `map`. Pass the source's own map, as an object or JSON, to chain to it. @default false */
  sourceMap?: boolean | string | SourceMap
}

/** Every option, checked and with its default. */
export interface Settings extends Required<Omit<SplitOptions, 'maxBytes' | 'media' | 'standard' | 'preset'>> {
  fileName: string
  maxBytes: number
  /** The least bytes of a run that gets parts of its own; Infinity when the option is off. */
  media: number
  standard: ReadOptions['standard']
  preset: SplitOptions['preset']
}
