import { component$, useVisibleTask$ } from '@qwik.dev/core'
import { QwikRouterProvider, RouterOutlet } from '@qwik.dev/router'
import '../styles/global.css'

const Probe = component$(() => {
  useVisibleTask$(() => void (document.body.dataset.ready = ''), { strategy: 'document-ready' })
  return <p class="probe">Probe</p>
})

export default component$(() => (
  <QwikRouterProvider>
    <head>
      <meta charset="utf-8" />
    </head>
    <body>
      <Probe />
      <RouterOutlet />
    </body>
  </QwikRouterProvider>
))
