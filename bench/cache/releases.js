import { readFileSync } from 'node:fs'

/**
 * Each library's alias in package.json, and its minified stylesheet. The releases there are consecutive, less those
 * that change no rule.
 */
const LIBRARIES = {
  Bootstrap: ['bootstrap', 'dist/css/bootstrap.min.css'],
  Bulma: ['bulma', 'css/bulma.min.css'],
  daisyUI: ['daisyui', 'daisyui.css'],
  'Fomantic UI': ['fomantic', 'semantic.min.css'],
  'GOV.UK Frontend': ['govuk', 'dist/govuk/govuk-frontend.min.css'],
  Primer: ['primer', 'dist/primer.css'],
  Quasar: ['quasar', 'dist/quasar.prod.css'],
  Tabler: ['tabler', 'dist/css/tabler.min.css'],
  UIkit: ['uikit', 'dist/css/uikit.min.css'],
}

const readInBench = (path) => readFileSync(new URL(`../${path}`, import.meta.url), 'utf8')

/** Each library's name with its range of versions, and the stylesheets of its releases, oldest first. */
export function readLibraries() {
  const aliases = Object.keys(JSON.parse(readInBench('package.json')).devDependencies)
  return Object.entries(LIBRARIES).map(([name, [prefix, file]]) => {
    const versions = aliases
      .filter((alias) => alias.startsWith(`${prefix}-`))
      .map((alias) => alias.slice(prefix.length + 1))
      .sort(new Intl.Collator('en', { numeric: true }).compare)
    return {
      name: `${name} ${versions[0]} to ${versions.at(-1)}`,
      releases: versions.map((version) => readInBench(`node_modules/${prefix}-${version}/${file}`)),
    }
  })
}
