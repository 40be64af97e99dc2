export interface OutputStream {
  isTTY?: boolean
  columns?: number
  write(text: string, done?: () => void): unknown
  on(event: 'error', listener: (error: NodeJS.ErrnoException) => void): unknown
}

export type StopSignal = 'SIGINT' | 'SIGTERM' | 'SIGHUP'

/** What the CLI uses of Node's `process`, so that a test can stand in for it. */
export interface Process {
  argv: readonly string[]
  env: Record<string, string | undefined>
  stdin: AsyncIterable<Uint8Array>
  stdout: OutputStream
  stderr: OutputStream
  cwd(): string
  on(signal: StopSignal, listener: (signal: StopSignal) => void): unknown
  off(signal: StopSignal, listener: (signal: StopSignal) => void): unknown
}
