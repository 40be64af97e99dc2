import { constants } from 'node:os'
import { setImmediate, setTimeout as sleep } from 'node:timers/promises'
import type { Process, StopSignal } from '../process.ts'

const SIGNALS: StopSignal[] = ['SIGINT', 'SIGTERM', 'SIGHUP']
const TICK_MILLISECONDS = 50

/** Puts off Ctrl-C, and other requests to stop, until a safe moment. Outside `during` they act at once. */
export class Interrupt {
  /** The shell's code for the signal that came, if one did. */
  exitCode: number | undefined
  readonly #process: Process

  constructor(process: Process) {
    this.#process = process
  }

  async during<Result>(work: () => Promise<Result>): Promise<Result> {
    const listener = (signal: StopSignal): void => void (this.exitCode ??= 128 + constants.signals[signal])
    for (const signal of SIGNALS) this.#process.on(signal, listener)
    try {
      return await work()
    } finally {
      await this.hasCome()
      for (const signal of SIGNALS) this.#process.off(signal, listener)
    }
  }

  /** Waits, unless a signal comes. False if one did. */
  async pause(milliseconds: number): Promise<boolean> {
    for (let left = milliseconds; left > 0 && this.exitCode === undefined; left -= TICK_MILLISECONDS) {
      await sleep(Math.min(left, TICK_MILLISECONDS))
    }
    return this.exitCode === undefined
  }

  /** A signal is heard only between turns of the event loop, so this takes one. */
  async hasCome(): Promise<boolean> {
    await setImmediate()
    return this.exitCode !== undefined
  }
}
