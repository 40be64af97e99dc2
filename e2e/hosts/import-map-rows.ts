// What `build.chunkImportMap` does to each host, which e2e/hosts-import-map.spec.ts requires of a real build.

/** `Breaks`: a visitor's browser does not find a script. `Ignored`: the host's Vite is too old to write a map. */
export type MapResult = 'Works' | 'Breaks' | 'Build fails' | 'Ignored'

/** By the title of a row in rows.ts: one for each host, in its newest version. */
export const WITH_IMPORT_MAP: Record<string, MapResult> = {
  'Nuxt 4.7': 'Build fails',
  'Qwik City 2': 'Build fails',
  'TanStack Start 1, by default': 'Build fails',
  'Astro 7': 'Build fails',
  'SvelteKit 3': 'Breaks',
  'React Router 7': 'Breaks',
  'Waku 0.27': 'Ignored',
  'VitePress 1': 'Ignored',
  'WXT 0.21': 'Breaks',
  'CRXJS 3, a content script': 'Breaks',
  'Module Federation 1.24, by default': 'Breaks',
  'laravel-vite-plugin': 'Breaks',
  'vite-plugin-lib-inject-css': 'Breaks',
  'vite-ssg 28 without beasties': 'Works',
  'vite-plugin-pwa 2': 'Works',
  'vite-plugin-singlefile': 'Works',
  'vite-plugin-css-injected-by-js, relativeCSSInjection false': 'Works',
  'vite-plugin-clean-css': 'Works',
}

/** An app of one script needs no map. These make such apps wait for a lazy import, by the script to add it to. */
export const NEEDS_LAZY_IMPORT: Record<string, string> = {
  'WXT 0.21': 'entrypoints/popup/main.js',
  'CRXJS 3, a content script': 'imports.js',
  'vite-ssg 28 without beasties': 'main.js',
}
