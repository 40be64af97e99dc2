// For legacy, IIFE and UMD chunks Vite emits no asset, but a script that fills one <style> element.

import { isSmall, stemOf, stripBom } from '@css-splitter/core/splitting'
import type { Reporter } from '../../bundler/bundle.ts'
import { digest } from '../../digest.ts'
import { fail, warnIfTooManySheets } from '../../messages.ts'
import type { ViteBuild } from '../../vite-build.ts'
import { forStyleElements, splitAsset, stripViteMarker } from './split-asset.ts'

export const STYLE_ELEMENT = '__vite_style__'
const NEXT_ELEMENT = `,document.head.appendChild(${STYLE_ELEMENT}),${STYLE_ELEMENT}=document.createElement("style"),${STYLE_ELEMENT}.textContent=`

/** The fields of an ESTree node that are read here. */
interface Syntax {
  type: string
  start: number
  end: number
  name?: string
  operator?: string
  value?: unknown
  left?: Syntax
  right?: Syntax
  object?: Syntax
  property?: Syntax
  quasis?: { value: { cooked: string } }[]
  expressions?: Syntax[]
}

/** The value given to the element's `textContent`. Breadth first, as it is near the top of the chunk. */
function findValue(program: object): Syntax | undefined {
  const queue: Partial<Syntax>[] = [program]
  for (const node of queue) {
    const { type, left } = node
    if (
      type === 'AssignmentExpression' &&
      left?.object?.name === STYLE_ELEMENT &&
      left.property?.name === 'textContent'
    ) {
      return node.right
    }
    for (const child of Object.values(node))
      if (typeof child === 'object' && child !== null) queue.push(child)
  }
  return undefined
}

/** A value's text, and the expressions between, which give `url()`s at run time under a relative base. */
function piecesOf(value: Syntax): (string | Syntax)[] {
  const reversed: (string | Syntax)[] = []
  let node: Syntax | undefined = value
  while (node) {
    const isSum: boolean = node.type === 'BinaryExpression' && node.operator === '+'
    const piece = isSum ? node.right! : node
    if (piece.quasis) {
      const { quasis, expressions = [] } = piece
      reversed.push(
        ...quasis.flatMap(({ value }, index) => [value.cooked, expressions[index] ?? '']).reverse(),
      )
    } else reversed.push(typeof piece.value === 'string' ? piece.value : piece)
    node = isSum ? node.left : undefined
  }
  return reversed.reverse()
}

/** ES5 has no line separators in strings, and the script may be put in a page. */
function toLiteral(text: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  return JSON.stringify(text).replace(/[<\u2028\u2029]/g, escape)
}

const sheetNameOf = (chunkName: string): string => chunkName.replace(/\.\w+$/, '.css')

/** What fills one `<style>` element for each part of a value's CSS; undefined if that needs no change. */
function splitValue(
  context: Reporter,
  build: ViteBuild,
  code: string,
  value: Syntax,
  label: string,
): string | undefined {
  const pieces = piecesOf(value)
  const mark = `_${digest(code.slice(value.start, value.end)).slice(0, 12)}_`
  const css = pieces.map((piece, index) => (typeof piece === 'string' ? piece : mark + index + mark)).join('')
  const toExpression = (part: string): string =>
    part
      .split(mark)
      .map((text, index) => {
        const piece = index % 2 ? pieces[Number(text)] : text
        return typeof piece === 'string' ? toLiteral(piece) : `(${code.slice(piece!.start, piece!.end)})`
      })
      .join('+')
  try {
    const sheet = { css: stripViteMarker(css), fileName: sheetNameOf(label), naming: { stem: stemOf(label) } }
    const settings = {
      ...build.setup.settings,
      core: forStyleElements(build.setup.settings),
      sourceMap: false,
    }
    const result = splitAsset(sheet, settings, { sanitize: (name) => name })
    const name = `the CSS in ${label}`
    build.log.add(context, name, {
      ...result,
      parts: result.depth > 0 ? result.parts : [],
      describe: () => result.describe(result),
    })
    if (settings.keepsWhole && !isSmall(sheet.css, build.setup.settings.core))
      build.log.noteUnsplit(name, 'the script puts it in a <style>, which no link can replace')
    if (result.untouched) return undefined
    const remedy = 'Turn build.cssCodeSplit off, or raise the limits of a part.'
    if (settings.isForIe) warnIfTooManySheets(context, label, result.parts.length, remedy)
    return result.parts.map((part) => toExpression(stripBom(part.code))).join(NEXT_ELEMENT)
  } catch (error) {
    return fail(context, error, `the CSS in ${label}`)
  }
}

/** The result of `renderChunk` for a chunk that may hold its CSS. */
export async function renderInlinedCss(
  context: Reporter & { parse(code: string): object },
  build: ViteBuild,
  { code, fileName, hasMap }: { code: string; fileName: string; hasMap: boolean },
): Promise<{ code: string; map: string | null } | null> {
  const label = fileName.replace(/!~\{\w+\}~/g, '[hash]')
  const mayHoldCss =
    code.includes(`${STYLE_ELEMENT}.textContent`) && build.setup.settings.filter.accepts(sheetNameOf(label))
  const value = mayHoldCss && findValue(context.parse(code))
  const replacement = value && splitValue(context, build, code, value, label)
  if (!value || !replacement) return null
  const { default: MagicString } = await import('magic-string')
  const edited = new MagicString(code).update(value.start, value.end, replacement)
  return {
    code: edited.toString(),
    map: hasMap ? edited.generateMap({ hires: 'boundary' }).toString() : null,
  }
}
