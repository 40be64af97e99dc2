import { plugins } from './plugins.js'

export default {
  compatibilityDate: '2025-07-15',
  telemetry: false,
  css: ['~~/bootstrap.css', '~~/theme.css'],
  // The bench counts pages, scripts and CSS, so these two JSON files are left out.
  experimental: { payloadExtraction: false, appManifest: false },
  vite: { plugins },
}
