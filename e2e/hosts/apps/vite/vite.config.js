import laravel from 'laravel-vite-plugin'
import cleanCss from 'vite-plugin-clean-css'
import cssInjectedByJs from 'vite-plugin-css-injected-by-js'
import { libInjectCss } from 'vite-plugin-lib-inject-css'
import { viteSingleFile } from 'vite-plugin-singlefile'
import { plugins, settings } from './case.js'

const app = { base: '/base/' }

const configs = {
  plain: () => app,
  minified: () => ({ ...app, plugins: [cleanCss()] }),
  laravel: () => ({ base: '/base/build/', plugins: [laravel(['styles/script.css', 'main.js'])] }),
  singlefile: () => ({ ...app, plugins: [viteSingleFile()] }),
  injected: () => ({ ...app, plugins: [cssInjectedByJs(settings.options)] }),
  library: () => ({
    plugins: [libInjectCss()],
    build: { lib: { entry: 'main.js', formats: ['es'], fileName: 'main' } },
  }),
}

const config = configs[settings.config]()
export default { ...config, plugins: [config.plugins, plugins] }
