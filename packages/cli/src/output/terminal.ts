import type { Diagnostic } from '@css-splitter/core'
import { formatPlace } from '@css-splitter/core/diagnostics'
import type { OutputStream, Process } from '../process.ts'
import { printable, renderLine, styled, type StyledText, tableLines, widthOf } from './text.ts'
import { inFlagTerms } from '../options/wording.ts'

const CLEAR_LINE = '\r\x1b[K'

/** All that the CLI prints. Results go to standard output; diagnostics and progress to standard error. */
export class Terminal {
  /** Set by a command once it has read its options. */
  verbosity: 'quiet' | 'normal' | 'verbose' = 'normal'
  readonly #process: Process
  readonly #closed = new Set<OutputStream>()
  #failure: Error | undefined
  #showsProgress = false

  constructor(process: Process) {
    this.#process = process
    for (const stream of [process.stdout, process.stderr]) {
      // A reader that has seen enough, such as `head`, must not stop the work half done.
      stream.on('error', (error) => {
        this.#closed.add(stream)
        if (error.code !== 'EPIPE') this.#failure ??= error
      })
    }
  }

  /** One line of the result. */
  print(...pieces: StyledText[]): void {
    this.#line(this.#process.stdout, pieces)
  }

  /** One line on standard error. */
  note(...pieces: StyledText[]): void {
    this.#line(this.#process.stderr, pieces)
  }

  /** Tells what the command is waiting for. */
  status(text: string): void {
    if (this.verbosity !== 'quiet') this.note(styled('dim', text))
  }

  /** `right` lists the columns to align on the right. */
  table(rows: readonly StyledText[][], right?: readonly number[]): void {
    for (const line of tableLines(rows, right)) this.print(...line)
  }

  /** One value on one line. */
  json(value: unknown): void {
    this.#write(this.#process.stdout, `${printable(JSON.stringify(value))}\n`)
  }

  diagnostics(level: 'error' | 'warning', diagnostics: readonly Diagnostic[]): void {
    for (const diagnostic of diagnostics) {
      const { fileName, frame } = diagnostic
      this.diagnostic(level, frame ? formatPlace(diagnostic) : fileName, inFlagTerms(diagnostic))
      if (frame) for (const text of frame.split('\n')) this.note(styled('dim', `  ${text}`))
    }
  }

  diagnostic(level: 'error' | 'warning', place: string, message: string): void {
    const label = styled(level === 'error' ? 'red' : 'yellow', `${level}:`)
    this.note(styled('bold', place && `${place}: `), label, ' ', message)
  }

  /** In a terminal, shows a line that the next output replaces. */
  progress(action: string, done: number, total: number, name: string): void {
    const { stderr } = this.#process
    if (!this.#isRich(stderr) || this.verbosity === 'quiet') return
    // A line that wraps could not be cleared.
    const characters = Array.from(printable(`${action} ${done + 1}/${total} ${name}`))
    while (widthOf(characters.join('')) >= (stderr.columns || 80)) characters.pop()
    this.#write(stderr, renderLine([styled('dim', characters.join(''))], true))
    this.#showsProgress = true
  }

  /** Waits for the output to leave, and gives the error that kept it from that, if any. */
  async finish(): Promise<Error | undefined> {
    this.#clearProgress()
    const { stdout } = this.#process
    if (!this.#closed.has(stdout)) await new Promise<void>((resolve) => stdout.write('', () => resolve()))
    await new Promise((resolve) => setImmediate(resolve))
    return this.#failure
  }

  #isRich(stream: OutputStream): boolean {
    const { NO_COLOR, TERM } = this.#process.env
    return Boolean(stream.isTTY) && !NO_COLOR && TERM !== 'dumb'
  }

  #line(stream: OutputStream, pieces: StyledText[]): void {
    this.#write(stream, `${renderLine(pieces, this.#isRich(stream))}\n`)
  }

  #write(stream: OutputStream, text: string): void {
    this.#clearProgress()
    if (!this.#closed.has(stream)) stream.write(text)
  }

  #clearProgress(): void {
    if (this.#showsProgress) this.#process.stderr.write(CLEAR_LINE)
    this.#showsProgress = false
  }
}
