import type { CommandEntry } from './command.ts'

// Each is loaded on use, so that no command waits for another's parsers.
export const COMMANDS: Record<string, CommandEntry> = {
  split: { summary: 'Split stylesheets into parts', load: () => import('./commands/split.ts') },
  count: { summary: 'Count rules, selectors and bytes', load: () => import('./commands/count.ts') },
  check: {
    summary: 'Check that a built site gets every part, and what IE 6–9 would lose',
    load: () => import('./commands/check.ts'),
  },
  diff: {
    summary: 'Compare builds: what visitors download, and whether splitting pays',
    load: () => import('./commands/diff.ts'),
  },
  explain: { summary: 'Show the rules that style an element', load: () => import('./commands/explain.ts') },
}
