import '../../styles/global.css'
import { Ready } from '../Ready.jsx'

export default function Layout({ children }) {
  return (
    <>
      <p className="probe">Probe</p>
      {children}
      <Ready />
    </>
  )
}
