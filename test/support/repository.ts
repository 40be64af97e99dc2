// Reads the repository's own files: its manifests, and the manual with its examples.

import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from './folders.ts'

export const readRepoFile = (path: string) => readFileSync(join(ROOT, path), 'utf8')

export const manifestOf = (folder: string) => JSON.parse(readRepoFile(`${folder}/package.json`))

export const MANUAL_PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
]

/** The code of each fenced block in that language. */
export function examplesOf(page: string, language: 'js' | 'sh') {
  const fenced = new RegExp(`^\`\`\`${language}\\r?\\n([^]*?)^\`\`\``, 'gm')
  return [...readRepoFile(page).matchAll(fenced)].map(([, code]) => code)
}
