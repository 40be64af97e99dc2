import 'semantic-ui-css/semantic.css'
import './page.css'
import { showSheets } from './sheet-table.ts'

const button = document.querySelector<HTMLButtonElement>('#open-view')!

button.addEventListener('click', async () => {
  button.disabled = true
  const { showPalette } = await import('./palette.ts')
  showPalette(document.querySelector('#view')!)
  showSheets()
})

if (document.readyState === 'complete') showSheets()
else addEventListener('load', showSheets)
