import type { Stylesheet } from 'css-splitter/stylesheet'
import cssSplitter from 'css-splitter/vite'
import { defineConfig } from 'vite'

function trimSemanticUi(sheet: Stylesheet): void {
  // It imports a font from Google. Without that import, the page asks nothing of a third party.
  for (const node of sheet.contents) {
    if (node.type === 'import' && /^(https?:)?\/\//.test(node.url)) sheet.remove(node)
  }
  // No browser accepts this selector, so its rule is dead weight.
  sheet.removeDeclarationBlockBySelector('[data-tooltip][data-inverted]:after .header')
}

export default defineConfig({
  base: './',
  plugins: [
    // Semantic UI's runs of `@media` are short. A site would gain nothing from them, but they show how it works.
    cssSplitter({ legacy: true, media: '2 kB', verbose: true, report: true, transform: trimSemanticUi }),
  ],
})
