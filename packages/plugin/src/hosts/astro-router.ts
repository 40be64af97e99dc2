// Before it swaps a page in, Astro's <ClientRouter /> waits for a preload of each linked file. A preload fetches no
// imports, so a page that links an entry shows unstyled for a moment.

import type { PluginContext } from '../bundle.ts'
import type { OpenOutput } from '../output.ts'

const ROUTER = /[/\\]astro[/\\]components[/\\](ClientRouter|ViewTransitions)\.astro/

interface AstroMeta {
  astro?: { scripts?: { code?: string }[] }
}

function hasRouter(context: PluginContext): boolean {
  return [...context.getModuleIds()].some((id) => ROUTER.test(id))
}

/** A server build cannot see what a page's `<script>` imports. It may be a stylesheet that the page has too. */
function hasImportingScript(context: PluginContext): boolean {
  return [...context.getModuleIds()].some((id) => {
    const meta: AstroMeta = context.getModuleInfo(id)?.meta ?? {}
    const imports = ({ code = 'import' }: { code?: string }): boolean => /\bimport\b/.test(code)
    return !ROUTER.test(id) && meta.astro?.scripts?.some(imports)
  })
}

/** Where Astro `matchesByName`, it would load a stylesheet twice that both a page and a script import. */
export function linkForRouter({ context, output }: OpenOutput, matchesByName: boolean): void {
  if (output.settings.load || !output.isServer || !hasRouter(context)) return
  if (!matchesByName || !hasImportingScript(context)) output.load = 'link'
}

export function warnOfFlash({ context, bundle, output, log }: OpenOutput): void {
  const entries = [...output.parts.keys()].filter((entry) => bundle[entry] && !output.linked.has(entry))
  if (entries.length === 0 || !hasRouter(context)) return
  const message = `Astro's router does not wait for the imports of ${entries.join(', ')}, so a page may show unstyled for a moment after navigation. Set fallback: 'whole'.`
  log.warnOnce(context, { message, pluginCode: 'router-flash' }, 'router-flash')
}
