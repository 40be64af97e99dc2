const BUSY = /^(EPERM|EBUSY|EACCES)$/
const PAUSES_MS = [10, 20, 50, 100, 200, 400]

/** Windows refuses to rename or remove a file for the moment that a virus scanner or an indexer has it open. */
export function retryWhileBusy(operation: () => void): void {
  for (const pause of PAUSES_MS) {
    try {
      return operation()
    } catch (error) {
      if (!BUSY.test((error as NodeJS.ErrnoException).code ?? '')) throw error
      // It blocks, so that no signal is handled between the renames of one stylesheet's files.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause)
    }
  }
  operation()
}
