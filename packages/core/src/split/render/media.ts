import { type Diagnostic, unplaced } from '../../diagnostics/diagnostic.ts'
import { formatBytes } from '../../diagnostics/wording.ts'
import type { OutputFile } from './output.ts'

/**
 * The `media` for a part's link. A query on the colour scheme stays off it, as theme switchers such as
 * dark-mode-toggle turn those links on and off, and the part's own `@media` rule would not follow.
 */
export function linkMediaOf({ media }: Pick<OutputFile, 'media'>): string | undefined {
  return /prefers-color-scheme/i.test(media ?? '') ? undefined : media
}

/** For the user who asked for media parts, and got none. `size` is the `media` option. */
export function noMediaRun(size: number, result: string, fileName?: string): Diagnostic {
  const message = `No run of adjacent @media rules with one query reaches ${formatBytes(size)}, so ${result}. To use shorter runs, give the media option a size, such as '5 kB'.`
  return unplaced('no-media-run', message, fileName)
}
