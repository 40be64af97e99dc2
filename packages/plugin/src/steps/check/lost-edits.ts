import { withoutComments } from '@css-splitter/core/splitting'
import type { Log } from '../../bundler/bundle.ts'
import { excludeOption, type Output } from '../../records/output.ts'
import { hasEntry, partsOf, type Sheet } from '../../records/sheet.ts'

const rulesOf = (css: string): string => withoutComments(css).replace(/[\s;]+/g, '')

export function brokenDelivery(sheet: Pick<Sheet, 'fileName' | 'path'>, cause: string): Log {
  const message = `${sheet.fileName}: The stylesheet was split, but is not delivered. ${cause} To leave it unsplit, set ${excludeOption(sheet)}.`
  return { message, pluginCode: 'broken-delivery' }
}

/**
 * Finds whole files that another plugin edited after the split, while it left their parts, which pages load, as they
 * were. Added rules are surely lost. Any other edit may be a minifier's or a purger's, and only gets a warning.
 */
export function findLostEdits(
  { splitSheets }: Output,
  textOf: (fileName: string) => string | undefined,
): Log[] {
  return splitSheets.flatMap((sheet): Log | never[] => {
    const [written, whole] = [sheet.split!.own.code, hasEntry(sheet) ? undefined : textOf(sheet.fileName)]
    if (whole === undefined || whole === written) return []
    const [before, after] = [rulesOf(written), rulesOf(whole)]
    if (before === after || partsOf(sheet).some(({ fileName, code }) => textOf(fileName) !== code)) return []
    const remedy = 'Make it run before css-splitter, without enforce, or in its transform hook.'
    if (after.includes(before) && after.replace(before, '').includes('{'))
      return brokenDelivery(
        sheet,
        `A later plugin added rules to the whole file, which its parts lack. ${remedy}`,
      )
    const message = `${sheet.fileName}: A later plugin edited the whole file, and not its parts, which pages load. ${remedy}`
    return { message, pluginCode: 'late-edit' }
  })
}
