import { excerpt } from '@css-splitter/core/diagnostics'

const INSPECT = Symbol.for('nodejs.util.inspect.custom')

/** An object that keeps its state private, and so shows `console.log` the start of its CSS instead. */
export abstract class Inspectable {
  [INSPECT](): string {
    return `[${this.constructor.name}: ${excerpt(String(this))}]`
  }
}
