import { readdirSync, readFileSync, type Stats, statSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { COMPRESSED, FinishedFiles } from './finished-files.ts'

const TEXT_FILE = /\.(css|html?|[cm]?js|json)$/i
/** A file's time comes from a coarser clock than `Date.now()`. */
const CLOCK_SLACK_MS = 20
/** Several short pauses, as one long one could pass while other work blocks a writer in this process. */
const POLLS = { intervalMs: 20, unchanged: 5, most: 250 }

function statOf(folder: string, name: string): Stats | undefined {
  return statSync(join(folder, name), { throwIfNoEntry: false })
}

function filesUnder(folder: string, prefix = ''): string[] {
  if (!statOf(folder, prefix)) return []
  return readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
    const name = prefix + entry.name
    if (!entry.isDirectory()) return name
    try {
      return /^(\.git|node_modules)$/.test(entry.name) ? [] : filesUnder(folder, `${name}/`)
    } catch {
      // A subfolder that cannot be listed holds nothing that this build wrote.
      return []
    }
  })
}

/** What is left in `folder` of the bundle's files, and what plugins have written or renamed there since `startTime`. */
export function filesOnDisk(folder: string, bundled: Iterable<string>, startTime: number): FinishedFiles {
  const isText = (name: string): boolean => TEXT_FILE.test(name.replace(COMPRESSED, ''))
  const isNew = (name: string): boolean => (statOf(folder, name)?.ctimeMs ?? 0) >= startTime - CLOCK_SLACK_MS
  const added = filesUnder(folder).filter(isText).filter(isNew)
  const names = [...new Set([...bundled, ...added])].filter((name) => statOf(folder, name)?.isFile())
  return new FinishedFiles(names.map((name) => [name, () => readFileSync(join(folder, name))]))
}

/** Waits until nothing is being written in `folder`, but not for ever. */
export async function untilSettled(folder: string): Promise<void> {
  let lastListing = ''
  for (let polls = 0, unchanged = 0; polls < POLLS.most && unchanged < POLLS.unchanged; polls++) {
    await sleep(POLLS.intervalMs)
    const listing = String(filesUnder(folder).map((name) => name + statOf(folder, name)?.ctimeMs))
    unchanged = listing === lastListing ? unchanged + 1 : 0
    lastListing = listing
  }
}
