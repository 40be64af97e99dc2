import { EventEmitter } from 'node:events'
import { Readable } from 'node:stream'
import { run } from '../src/run.ts'

interface Options {
  stdin?: string | Uint8Array
  env?: Record<string, string>
  isTTY?: boolean
}

/** Starts the CLI in this process, in a folder. `output` grows as it prints. */
export function start(cwd: string, args: string | string[], { stdin = '', env = {}, isTTY }: Options = {}) {
  const output = { stdout: '', stderr: '' }
  const stream = (name: keyof typeof output) => ({
    isTTY,
    on: () => {},
    write(text: string, done?: () => void) {
      output[name] += text
      done?.()
    },
  })
  const process = Object.assign(new EventEmitter(), {
    argv: ['node', 'css-splitter', ...(typeof args === 'string' ? args.split(' ').filter(Boolean) : args)],
    env,
    cwd: () => cwd,
    stdin: Readable.from([Buffer.from(stdin)]),
    stdout: stream('stdout'),
    stderr: stream('stderr'),
  })
  return { output, process, ended: run(process) }
}

/** Runs the CLI to its end. A string of arguments is cut at spaces. */
export async function cli(...given: Parameters<typeof start>) {
  const { output, ended } = start(...given)
  return { code: await ended, ...output }
}

/** A sheet of rules with one selector and one declaration each. */
export const rules = (count: number, name = 'r') =>
  Array.from({ length: count }, (_, index) => `.${name}${index}{top:${index}px}\n`).join('')
