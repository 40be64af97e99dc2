import node from '@astrojs/node'
import { plugins, settings } from './case.js'

const renderOnDemand = {
  name: 'render-on-demand',
  hooks: {
    'astro:route:setup': ({ route }) => {
      if (route.component.endsWith('live.astro')) route.prerender = false
    },
  },
}

export default {
  base: '/base',
  ...(settings.server && { adapter: node({ mode: 'standalone' }), integrations: [renderOnDemand] }),
  build: { inlineStylesheets: settings.inlineStylesheets ?? 'auto' },
  // Two versions of `cookie` are installed, and the server would find the other one.
  vite: { plugins, ssr: { noExternal: ['cookie'] }, build: { cssCodeSplit: settings.cssCodeSplit ?? true } },
}
