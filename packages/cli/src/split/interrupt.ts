import { constants } from 'node:os'
import { setImmediate } from 'node:timers/promises'
import type { Process, StopSignal } from '../process.ts'

const SIGNALS: StopSignal[] = ['SIGINT', 'SIGTERM', 'SIGHUP']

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

  /** A signal is heard only between turns of the event loop, so this takes one. */
  async hasCome(): Promise<boolean> {
    await setImmediate()
    return this.exitCode !== undefined
  }
}
