import type { Log, Reporter } from '../../bundler/bundle.ts'
import { warnOnce } from '../../messages.ts'
import type { PluginSettings } from '../../options/settings.ts'
import { excludeOption, type Sheet } from '../../records/sheet.ts'

const MOST_ERRORS = 10

export function brokenDelivery(sheet: Pick<Sheet, 'fileName' | 'namePattern'>, cause: string): Log {
  const message = `${sheet.fileName}: The stylesheet was split, but is not delivered. ${cause} To leave it unsplit, set ${excludeOption(sheet)}.`
  return { message, pluginCode: 'broken-delivery' }
}

/** Fails the build, or only warns, as the `deliveryCheck` option says. */
export function reportBroken(
  context: Reporter,
  { deliveryCheck }: PluginSettings,
  errors: Log[],
  warned = new Set<string>(),
): void {
  if (errors.length === 0 || deliveryCheck === 'off') return
  const message = errors
    .slice(0, MOST_ERRORS)
    .map((error) => error.message)
    .join('\n')
  if (deliveryCheck === 'warn') return warnOnce(context, warned, { ...errors[0]!, message })
  context.error({
    ...errors[0]!,
    message: `${message}\nIf the site works, set deliveryCheck: 'warn' or 'off'.`,
  })
}
