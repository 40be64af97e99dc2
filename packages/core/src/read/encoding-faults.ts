import type { Finding } from '../diagnostics/diagnostic.ts'
import { excerpt } from '../diagnostics/wording.ts'
import { charsetLabel, type Decoded, MARK } from './decode.ts'
import { tokenize } from './scan/tokens.ts'

/** Marks in strings, comments and URLs are just text. */
function strayMarks(text: string): Finding[] {
  const message =
    'An invisible byte-order mark stands here, most likely where two files were joined. Browsers read it as part of a name, so the rule that it starts does not apply. Remove the mark, and save the files without one before joining them.'
  const findings: Finding[] = []
  for (const token of text.includes(MARK) ? tokenize(text) : []) {
    const at = /string|comment|url/.test(token.type) ? -1 : token.text.indexOf(MARK)
    if (at >= 0) findings.push({ code: 'stray-mark', message, offset: token.start + at })
  }
  return findings
}

function mislabelled({ text, encoding, mislabelledBy }: Decoded): Finding[] {
  if (!mislabelledBy) return []
  const [label, remedy] =
    mislabelledBy === '@charset'
      ? [
          `its @charset rule says "${excerpt(charsetLabel(text) ?? '')}"`,
          'change the rule to @charset "UTF-8"',
        ]
      : [`the encoding option says ${encoding}`, 'unset the option']
  const message = `The file looks like UTF-8, but ${label}, in which this text shows garbled. If it is UTF-8, ${remedy}.`
  return [{ code: 'encoding-mismatch', message, offset: text.search(/\P{ASCII}/u) }]
}

/** What is valid CSS, but is most likely an accident of saving or joining files. */
export function encodingFaults(decoded: Decoded): Finding[] {
  return [...mislabelled(decoded), ...strayMarks(decoded.text)]
}
