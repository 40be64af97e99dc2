import { withoutComments } from '@css-splitter/core/splitting'
import type { Log } from '../../bundler/bundle.ts'
import { type Output, splitSheetsOf } from '../../records/output.ts'
import { hasEntry, partsOf } from '../../records/sheet.ts'
import { brokenDelivery } from './broken.ts'

const rulesOf = (css: string): string => withoutComments(css).replace(/[\s;]+/g, '')

/**
 * Finds whole files that another plugin edited after the split, while it left their parts, which pages load, as they
 * were. Added rules are surely lost. Any other edit may be a minifier's or a purger's, and only gets a warning.
 */
export function findLostEdits(
  output: Output,
  currentTextOf: (fileName: string) => string | undefined,
): Log[] {
  return splitSheetsOf(output).flatMap((sheet): Log | never[] => {
    const [written, whole] = [
      sheet.split!.own.code,
      hasEntry(sheet) ? undefined : currentTextOf(sheet.fileName),
    ]
    if (whole === undefined || whole === written) return []
    const [before, after] = [rulesOf(written), rulesOf(whole)]
    if (before === after || partsOf(sheet).some(({ fileName, code }) => currentTextOf(fileName) !== code))
      return []
    const remedy =
      'Make that plugin run before css-splitter: list it earlier and without enforce, or make the edit in a transform hook.'
    if (after.includes(before) && after.replace(before, '').includes('{'))
      return brokenDelivery(
        sheet,
        `A later plugin added rules to the whole file, which its parts lack. ${remedy}`,
      )
    const message = `${sheet.fileName}: A later plugin edited the whole file, and not its parts, which pages load. ${remedy}`
    return { message, pluginCode: 'late-edit' }
  })
}
