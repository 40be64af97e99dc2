import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const FILES = {
  'Bootstrap 3': 'bootstrap3/dist/css/bootstrap.css',
  'Bootstrap 5': 'bootstrap/dist/css/bootstrap.css',
  'Semantic UI': 'semantic-ui-css/semantic.css',
  'Tailwind 2': 'tailwindcss/dist/tailwind.css',
  Bulma: 'bulma/css/bulma.css',
  'Pure 0.6': 'purecss/build/pure.css',
}

export type Framework = keyof typeof FILES

export const FRAMEWORKS = Object.keys(FILES) as Framework[]

export const frameworkPath = (name: Framework) =>
  fileURLToPath(new URL(`../../node_modules/${FILES[name]}`, import.meta.url))

export const frameworkCss = (name: Framework) => readFileSync(frameworkPath(name), 'utf8')
