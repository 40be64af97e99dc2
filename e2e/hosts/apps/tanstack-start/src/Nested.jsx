// A sheet that a route's own file imported would join the root's.
import '../styles/route.css'

export const Nested = () => <h1 id="nested">Nested</h1>
