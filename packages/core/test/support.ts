import { expect } from 'vitest'
import { CssSplitterError, split } from '../src/index.ts'

export const A = '.a{top:0}'
export const B = '.b{top:0}'
export const C = '.c{top:0}'

/** Asserts a split's parts and its warnings' codes together. */
export function expectParts(css, options, parts: string[], warnings: string[] = []) {
  const result = split(css, options)
  expect({
    parts: result.parts.map(({ code }) => code),
    warnings: result.warnings.map(({ code }) => code),
  }).toEqual({ parts, warnings })
  return result
}

export function errorOf(run: () => unknown): CssSplitterError {
  try {
    run()
  } catch (error) {
    if (error instanceof CssSplitterError) return error
    throw error
  }
  throw new Error('No error was thrown')
}

export const rules = (count: number) =>
  Array.from({ length: count }, (_, index) => `.r${index}{top:0}`).join('')

export const filesOf = ({ files }) => Object.fromEntries(files.map(({ fileName, code }) => [fileName, code]))
