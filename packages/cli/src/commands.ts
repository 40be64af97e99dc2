import type { CommandEntry } from './command.ts'

// Each is loaded on use, so that no command waits for another's parsers.
export const COMMANDS: Record<string, CommandEntry> = {
  split: { summary: 'Cut stylesheets into parts within limits', load: () => import('./commands/split.ts') },
  count: { summary: 'Count rules, selectors and bytes', load: () => import('./commands/count.ts') },
  check: { summary: 'Find what IE 6–9 would lose on built pages', load: () => import('./commands/check.ts') },
  explain: { summary: 'Show the rules that style an element', load: () => import('./commands/explain.ts') },
}
