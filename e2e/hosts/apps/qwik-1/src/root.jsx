import { component$, useVisibleTask$ } from '@builder.io/qwik'
import { QwikCityProvider, RouterOutlet } from '@builder.io/qwik-city'
import '../styles/global.css'

const Probe = component$(() => {
  useVisibleTask$(() => void (document.body.dataset.ready = ''), { strategy: 'document-ready' })
  return <p class="probe">Probe</p>
})

export default component$(() => (
  <QwikCityProvider>
    <head>
      <meta charset="utf-8" />
    </head>
    <body>
      <Probe />
      <RouterOutlet />
    </body>
  </QwikCityProvider>
))
