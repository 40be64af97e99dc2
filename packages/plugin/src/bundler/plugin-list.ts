// A plugin cannot ask to run first or last of all: others may have the same `enforce` and `order`, or add themselves
// to Vite's list later. But the `options` hook may return another list, which is final.
//
// Holds for: Vite 5.4 to 8.4, Rollup 4 and 5.
// Source: https://github.com/rollup/rollup/blob/master/src/rollup/rollup.ts (getProcessedInputOptions)
// Test: delivery.test.ts, delivery-evidence.test.ts

import type { Plugin, ResolvedConfig } from 'vite'

type Hook<Handler> = Handler | { handler: Handler } | undefined

/** The result of an `options` hook. Vite gives these plugins no `environment`, and their chunks no metadata. */
export function withOutermostPlugins<Options extends { plugins?: unknown }>(
  options: Options,
  { first = [], last }: { first?: (object | undefined)[]; last: (object | undefined)[] },
): Options {
  return { ...options, plugins: [first, options.plugins, last].flat().filter(Boolean) }
}

/** The names of the other plugins whose `generateBundle` runs before that of a plugin with no `enforce` or `order`. */
export function pluginsBundlingBefore({ plugins }: ResolvedConfig, pluginName: string): string[] {
  const position = plugins.findLastIndex(({ name }) => name === pluginName)
  const runsEarlier = ({ name, generateBundle: hook }: Plugin, index: number): boolean => {
    if (!hook || name.startsWith('css-splitter:')) return false
    const order = typeof hook === 'object' && hook.order
    return order ? order === 'pre' : index < position
  }
  return plugins.filter(runsEarlier).map(({ name }) => name)
}

export function findPlugin(config: ResolvedConfig, name: string): Plugin | undefined {
  return config.plugins.find((plugin) => plugin.name === name)
}

/** The function of a hook, which a plugin may give bare or in an object. */
export function handlerOf<Handler extends (...args: never[]) => unknown>(
  hook: Hook<Handler>,
): Handler | undefined {
  return typeof hook === 'object' ? hook.handler : hook
}

export function withHandler<Handler extends (...args: never[]) => unknown>(
  hook: Hook<Handler>,
  handler: Handler,
): Hook<Handler> {
  return typeof hook === 'object' ? { ...hook, handler } : handler
}
