import '../styles/route.css'
import '../styles/small.css'
import href from '../styles/script.css?url'

export const links = () => [{ rel: 'stylesheet', href }]

export default function Nested() {
  return <h1 id="nested">Nested</h1>
}
