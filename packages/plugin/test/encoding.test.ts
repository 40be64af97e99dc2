import { rollup } from 'rollup'
import { expect, test } from 'vitest'
import cssSplitter from '../src/rollup.ts'

test('a sheet in a legacy encoding is labelled as UTF-8 after a transform too', async () => {
  const source = Buffer.from('.a{content:"é"}.debug{top:0}', 'latin1')
  const app = {
    name: 'app',
    resolveId: (id) => id,
    load: () => 'console.log(1)',
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: 'a.css', source })
    },
  }
  const transform = (sheet) => sheet.removeDeclarationBlockBySelector('.debug')
  const bundle = await rollup({
    input: 'main.js',
    plugins: [app, cssSplitter({ encoding: 'latin1', transform })],
  })
  const { output } = await bundle.generate({})
  expect(output.find(({ fileName }) => fileName === 'a.css').source).toBe(
    '\uFEFF@charset "UTF-8";.a{content:"é"}',
  )
})
