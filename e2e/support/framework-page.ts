import type { OutputFile } from 'css-splitter'
import postcss from 'postcss'
import { type Framework, frameworkCss } from '../../test/support/frameworks.ts'

const ELEMENTS = 60
const SELECTORS_PER_ELEMENT = 3

/** Class names as they stand in HTML, for selectors such as `.ui.card` and `.md\:flex`. */
function classSelectorsOf(css: string) {
  const found: string[] = []
  postcss.parse(css, { map: { prev: false } }).walkRules(({ selectors }) => {
    for (const selector of selectors.filter((each) => /^(\.([\w-]|\\[:./]|\\32 ?)+)+$/.test(each))) {
      found.push(
        selector
          .replace(/(?<!\\)\./g, ' ')
          .replace(/\\32 ?/g, '2')
          .replaceAll('\\', ''),
      )
    }
  })
  return found
}

/** A framework's sheet, and elements that match rules from all along it, several rules each. */
export function frameworkPage(name: Framework) {
  // Semantic UI imports a font from Google.
  const css = frameworkCss(name).replace(/@import url\(["']?https:[^)]*\);/, '')
  const selectors = classSelectorsOf(css)
  const count = ELEMENTS * SELECTORS_PER_ELEMENT
  const classes: string[] = Array(ELEMENTS).fill('')
  for (let index = 0; index < count; index++) {
    // Tailwind repeats itself for each breakpoint. The shift gives an element rules that disagree.
    const shift = Math.floor(index / ELEMENTS)
    classes[(index + shift) % ELEMENTS] += selectors[Math.floor((index * selectors.length) / count)]
  }
  return { css, body: classes.map((names) => `<div class="${names.trim()}">Text</div>`).join('\n') }
}

/** A page that links these files in order, each with its `media` if it has one. */
export function pageLinking(files: Pick<OutputFile, 'fileName' | 'media'>[], body: string) {
  const links = files.map(
    ({ fileName, media }) => `<link rel="stylesheet" href="${fileName}"${media ? ` media="${media}"` : ''}>`,
  )
  return `<!doctype html><head>${links.join('\n')}</head><body>${body}</body>`
}

export const byFileName = (files: OutputFile[]) =>
  Object.fromEntries(files.map(({ fileName, code }) => [fileName, code]))
