import { VitePWA } from 'vite-plugin-pwa'
import { plugins, settings } from './case.js'

const pwa = VitePWA({ strategies: settings.strategies, srcDir: '.', manifest: false })

export default { base: '/base/', plugins: [pwa, plugins] }
