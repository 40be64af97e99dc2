import { useEffect } from 'react'
import { Links, Outlet, Scripts } from 'react-router'
import '../styles/global.css'

export default function Root() {
  useEffect(() => {
    document.body.dataset.ready = ''
  })
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <Links />
      </head>
      <body>
        <p className="probe">Probe</p>
        <Outlet />
        <Scripts />
      </body>
    </html>
  )
}
