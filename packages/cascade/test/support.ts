import { assignStyles, type AssignOptions } from '../src/index.ts'

/** A page in standards mode whose sheet starts on line 2. */
export const pageWith = (css: string, body = '<p id="a"><b></b></p>', options?: AssignOptions) =>
  assignStyles(`<!doctype html><style>\n${css}</style>\n${body}`, options)

export const styleWith = async (css: string, selector = 'p') => (await pageWith(css)).styleOf(selector)

export const failure = (promise: Promise<unknown>) => promise.then(() => undefined).catch((error) => error)
