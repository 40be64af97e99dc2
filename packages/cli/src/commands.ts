import type { CommandEntry } from './command.ts'

// Each is loaded on use, so that no command waits for another's parsers.
export const COMMANDS: Record<string, CommandEntry> = {
  split: { summary: 'Cut stylesheets into parts within limits', load: () => import('./commands/split.ts') },
  count: { summary: 'Count rules, selectors and bytes', load: () => import('./commands/count.ts') },
}
