import { component$ } from '@qwik.dev/core'
import '../../../../styles/route.css'
import '../../../../styles/small.css'

export default component$(() => <h1 id="nested">Nested</h1>)
