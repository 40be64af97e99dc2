import { createRootRoute, HeadContent, Outlet, Scripts } from '@tanstack/react-router'
import { useEffect } from 'react'
import '../../styles/global.css'

export const Route = createRootRoute({ component: Root })

function Root() {
  useEffect(() => {
    document.body.dataset.ready = ''
  })
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <HeadContent />
      </head>
      <body>
        <p className="probe">Probe</p>
        <Outlet />
        <Scripts />
      </body>
    </html>
  )
}
