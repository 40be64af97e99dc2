import { constants } from 'node:os'
import { setImmediate, setTimeout as sleep } from 'node:timers/promises'
import type { Process, StopSignal } from '../process.ts'

const SIGNALS: StopSignal[] = ['SIGINT', 'SIGTERM', 'SIGHUP']

/** Puts off Ctrl-C, and other requests to stop, until a safe moment. Outside `during` they act at once. */
export class Interrupt {
  /** The shell's code for the signal that came, if one did. */
  exitCode: number | undefined
  readonly #process: Process
  readonly #controller = new AbortController()

  constructor(process: Process) {
    this.#process = process
  }

  /** Does the work. False if a signal ended it, which happens only in a `pause`. */
  async during(work: () => Promise<void>): Promise<boolean> {
    const listener = (signal: StopSignal): void => {
      this.exitCode ??= 128 + constants.signals[signal]
      this.#controller.abort()
    }
    for (const signal of SIGNALS) this.#process.on(signal, listener)
    try {
      await work()
      return true
    } catch (error) {
      if (error instanceof Error && error.name === 'AbortError') return false
      throw error
    } finally {
      await setImmediate()
      for (const signal of SIGNALS) this.#process.off(signal, listener)
    }
  }

  /** Waits, and throws if a signal has come. One is heard only between turns of the event loop, so this takes one. */
  pause(milliseconds = 0): Promise<void> {
    const { signal } = this.#controller
    return milliseconds > 0 ? sleep(milliseconds, undefined, { signal }) : setImmediate(undefined, { signal })
  }
}
