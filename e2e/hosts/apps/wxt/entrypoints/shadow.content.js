import { createShadowRootUi } from 'wxt/utils/content-script-ui/shadow-root'
import '../styles/global.css'

export default {
  matches: ['http://127.0.0.1/base/docs/*'],
  cssInjectionMode: 'ui',
  async main(context) {
    const ui = await createShadowRootUi(context, {
      name: 'shadow-ui',
      position: 'inline',
      onMount: (container) => container.append(document.querySelector('.probe')),
    })
    ui.mount()
    document.body.dataset.ready = chrome.runtime.id
  },
}
