import { ViteSSG } from 'vite-ssg'
import { h } from 'vue'
// The only sheet: beasties puts two links in the order in which it happens to read their files.
import './styles/global.css'

const App = {
  mounted: () => (document.body.dataset.ready = ''),
  render: () => h('p', { class: 'probe' }, 'Probe'),
}

export const createApp = ViteSSG(App, { routes: [{ path: '/', component: App }] })
