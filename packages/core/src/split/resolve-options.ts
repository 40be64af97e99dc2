import { type Diagnostic, unplaced } from '../diagnostics/diagnostic.ts'
import { optionError } from '../diagnostics/error.ts'
import { excerpt, formatCount } from '../diagnostics/wording.ts'
import { encodingNamed } from '../read/decode.ts'
import { cacheQuery } from './imports/cache-token.ts'
import { checkPatterns } from './imports/names.ts'
import { checkOptions, isPlainObject } from '../options/check.ts'
import { withPreset } from '../options/presets.ts'
import {
  DEFAULT_MEDIA_BYTES,
  DEFAULTS,
  parseBytes,
  SPLIT_OPTIONS,
  type SplitOptionRule,
  STABLE_PART_NAME_PATTERN,
} from '../options/schema.ts'
import type { Settings } from '../options/types.ts'

function defaultUsed(name: string, value: unknown, least: number, fileName: string): Diagnostic {
  const fallback = Number(DEFAULTS[name as keyof Settings])
  const shown = fallback === Infinity ? 'no limit' : formatCount(fallback)
  const message = `${name} is ${String(value)}, under ${least}, so its default (${shown}) applies. Remove it, or use Infinity for no limit.`
  return unplaced('default-used', message, fileName)
}

/** Checks options against the rules of those allowed, and fills in defaults. The argument is not changed. */
export function resolveOptions(
  options: unknown = {},
  allowed: Record<string, SplitOptionRule> = SPLIT_OPTIONS,
): { settings: Settings; warnings: Diagnostic[] } {
  const given = isPlainObject(options) ? options : {}
  const fileName = typeof given.fileName === 'string' ? given.fileName : ''
  checkOptions(options, allowed, { toError: (message) => optionError(message, fileName) })

  const chosen: Record<string, unknown> = {}
  const warnings: Diagnostic[] = []
  for (const [name, written] of Object.entries(withPreset(given))) {
    if (written === undefined) continue
    const { kind, least } = allowed[name]!
    const value = kind.endsWith('bytes') && typeof written === 'string' ? parseBytes(written) : written
    if (least !== undefined && Number(value) < least) warnings.push(defaultUsed(name, value, least, fileName))
    else chosen[name] = value
  }
  if (typeof chosen.media === 'boolean') chosen.media = chosen.media ? DEFAULT_MEDIA_BYTES : Infinity
  if ((chosen.boundaries ?? 'fill') !== 'fill') chosen.outputPartNamePattern ??= STABLE_PART_NAME_PATTERN
  const settings: Settings = { ...DEFAULTS, ...chosen }

  // These would otherwise stay hidden until a sheet first grows past a limit.
  checkPatterns(settings)
  cacheQuery(settings)
  if (!encodingNamed(settings.encoding)) {
    const message = `encoding "${excerpt(settings.encoding)}" is not one that browsers know. Use a label such as "utf-8", "windows-1252" or "shift_jis".`
    throw optionError(message, fileName)
  }
  return { settings, warnings }
}
