// Models of the templates by which backends turn Vite's manifest into tags. No PHP runs in the tests.

type Manifest = Record<string, { file: string; css?: string[]; imports?: string[] }>

/** The chunks that a record imports at any depth, each after its own imports. */
function importsOf(manifest: Manifest, name: string, seen = new Set([name])): Manifest[string][] {
  return (manifest[name].imports ?? []).flatMap((imported) =>
    seen.has(imported) ? [] : [...importsOf(manifest, imported, seen.add(imported)), manifest[imported]],
  )
}

const cssOfImports = (manifest: Manifest, name: string) =>
  importsOf(manifest, name).flatMap(({ css = [] }) => css)

/** The files that each template links for one input, in order. */
export const TEMPLATES = {
  // `__invoke` in https://github.com/laravel/framework/blob/12.x/src/Illuminate/Foundation/Vite.php
  laravel: (manifest: Manifest, name: string) => [
    ...cssOfImports(manifest, name),
    manifest[name].file,
    ...(manifest[name].css ?? []),
  ],
  // https://vite.dev/guide/backend-integration
  viteGuide: (manifest: Manifest, name: string) => [
    ...(manifest[name].css ?? []),
    ...cssOfImports(manifest, name),
    manifest[name].file,
  ],
}

export function tagsFor(template: keyof typeof TEMPLATES, manifest: Manifest, inputs: string[], base = '/') {
  const files = new Set(inputs.flatMap((name) => TEMPLATES[template](manifest, name)))
  const tagOf = (file: string) =>
    file.endsWith('.css')
      ? `<link rel="stylesheet" href="${base}${file}">`
      : `<script type="module" src="${base}${file}"></script>`
  return [...files].map(tagOf).join('')
}
