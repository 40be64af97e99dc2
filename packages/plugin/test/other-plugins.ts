import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { makeFolder, readFolder, writeFiles } from '../../../test/support/folders.ts'
import { APP, buildApp, LIMIT } from '../../../test/support/vite-app.ts'
import cssSplitter from '../src/vite.ts'

// Each case is another plugin, given as an edit of all the output's files. With these names, the page's sheet
// is assets/index.css with three parts, and the lazy view's is assets/view.css with two.
export const OPTIONS = { ...LIMIT, outputPartNamePattern: '{fileName}-{index}.css' }
export const NAMES = {
  assetFileNames: 'assets/[name][extname]',
  entryFileNames: '[name].js',
  chunkFileNames: '[name].js',
}
export const ENTRY = 'assets/index.css'
export const PARTS = [1, 2, 3].map((number) => `assets/index-${number}.css`)
export const LINK = /<link rel="stylesheet"[^>]*href="\/([^"]*)">/g
export const root = makeFolder(APP)

/** Runs an edit in one hook, as late as a plugin can ask for. */
export function editing(edit, hook = 'generateBundle') {
  let folder
  const changes = (before) => {
    const after = { ...before }
    edit(after)
    const removed = Object.keys(before).filter((name) => !(name in after))
    return { removed, changed: Object.entries(after).filter(([name, text]) => text !== before[name]) }
  }
  function inBundle(_, bundle) {
    const texts = Object.entries(bundle).map(([name, file]) => [name, String(file.source ?? file.code)])
    const { removed, changed } = changes(Object.fromEntries(texts))
    for (const name of removed) delete bundle[name]
    for (const [fileName, source] of changed) {
      if (!bundle[fileName]) this.emitFile({ type: 'asset', fileName, source })
      else bundle[fileName][bundle[fileName].type === 'asset' ? 'source' : 'code'] = source
    }
  }
  async function onDisk() {
    await new Promise(setImmediate)
    const { removed, changed } = changes(readFolder(folder))
    for (const name of removed) rmSync(join(folder, name))
    writeFiles(folder, Object.fromEntries(changed))
  }
  return {
    name: 'other',
    enforce: 'post',
    renderStart: ({ dir }) => void (folder = dir),
    [hook]: { order: 'post', handler: hook === 'generateBundle' ? inBundle : onDisk },
  }
}

export const build = (load, other, { options = {}, app = root, vite = undefined, ...settings } = {}) =>
  buildApp(
    app,
    {
      plugins: [cssSplitter({ ...OPTIONS, load, ...options }), other],
      build: { rollupOptions: { output: NAMES }, ...settings },
    },
    vite,
  )

export const cssNames = (files) => Object.keys(files).filter((name) => name.endsWith('.css'))
export const cssOf = (files) => Object.fromEntries(cssNames(files).map((name) => [name, files[name]]))
export const joined = (files) => PARTS.map((name) => files[name]).join('')
export const replaceIn = (name, from, to) => (files) => void (files[name] = files[name].replace(from, to))
export const remove = (pattern) => (files) => {
  for (const name of Object.keys(files)) if (pattern.test(name)) delete files[name]
}
export const eachSheet = (change) => (files) => {
  for (const name of cssNames(files)) files[name] = change(files[name])
}
export const all =
  (...edits) =>
  (files) =>
    edits.forEach((edit) => edit(files))
export const rename =
  (pattern, newName, { follow = true } = {}) =>
  (files) => {
    for (const name of cssNames(files).filter((name) => pattern.test(name))) {
      files[newName(name)] = files[name]
      delete files[name]
      for (const other of follow ? Object.keys(files) : []) {
        const [from, to] = [name, newName(name)].map((path) =>
          other.endsWith('.css') ? path.split('/').at(-1) : path,
        )
        files[other] = files[other].replaceAll(from, to)
      }
    }
  }
export const revise = (name) => name.replace('.css', '.v2.css')
export const swap = (name, one, other) =>
  replaceIn(name, new RegExp(`${one}|${other}`, 'g'), (found) => (found === one ? other : one))
export const inline =
  (change = (css) => css) =>
  (files) =>
    replaceIn('index.html', LINK, (_, name) => `<style>${change(files[name])}</style>`)(files)
export const addToHead = (tags) => (files) =>
  replaceIn('index.html', '</head>', `${tags(files)}</head>`)(files)
export const intoScript = (value) => (files) => void (files['index.js'] += `add(${value(files)})`)
export const compress = (extension, pack) => (files) => {
  for (const [name, text] of Object.entries(files)) {
    delete files[name]
    files[name + extension] = pack(text)
  }
}
export const minify = eachSheet((css) =>
  css.replace(/@import "([^"]*)";\s*/g, '@import url($1);').replaceAll('}', ';}'),
)
export const dropImports = eachSheet((css) => css.replace(/@import[^;]*;\s*/g, ''))
export const grow = (files) => void (files[PARTS[0]] += '.extra{top:0}')
