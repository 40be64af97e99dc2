import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

// Extra certificates cost every Node process tens of milliseconds, which would blur the ratios.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined }

/** Runs a script, given by its path from this folder, in a new process, and gives what it prints. */
export const node = (flags, script, ...args) =>
  execFileSync(process.execPath, [...flags, fileURLToPath(new URL(script, import.meta.url)), ...args], {
    encoding: 'utf8',
    env,
    stdio: 'pipe',
  })

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

/** This process's CPU time in ms, which other work on the machine disturbs less than it does the wall clock. */
export function cpuTime() {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

/** Times each task in turn, round after round, and gives the medians in ms. The first round only warms up. */
export async function interleave(tasks, rounds, clock = () => performance.now()) {
  const times = tasks.map(() => [])
  for (let round = 0; round <= rounds; round++) {
    for (const [index, task] of tasks.entries()) {
      const start = clock()
      await task()
      if (round > 0) times[index].push(clock() - start)
    }
  }
  return times.map(median)
}
