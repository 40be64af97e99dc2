// The single-page app in `app/`, and the changes between its deploys.
import tailwind from '@tailwindcss/vite'
import vue from '@vitejs/plugin-vue'
import { checkoutOf } from './checkout.js'

const app = checkoutOf('app')

export const APP = {
  deploys: {
    'First visit'() {
      app.reset()
      app.install('element-plus', '2.14.8')
    },
    'A style': () => app.edit('src/theme.css', 'font-weight: 600', 'font-weight: 700'),
    'A utility class': () => app.edit('src/views/Settings.vue', 'text-2xl', 'text-2xl italic'),
    'A script': () => app.edit('src/views/Dashboard.vue', 'slice(-5)', 'slice(-8)'),
    'A library upgrade': () => app.install('element-plus', '2.14.9'),
  },
  publish: ({ plugins, build }, outDir) =>
    app.build({ plugins: [vue(), tailwind(), plugins], build }, outDir),
}
