import { plugins, settings } from './case.js'

export default {
  compatibilityDate: '2025-07-15',
  telemetry: false,
  devtools: { enabled: false },
  sourcemap: false,
  app: { baseURL: '/base/' },
  css: ['~~/styles/global.css'],
  features: settings,
  experimental: { payloadExtraction: false, appManifest: false },
  // Tracing the server's dependencies is most of a build's time.
  nitro: { externals: { trace: false } },
  vite: { plugins },
}
