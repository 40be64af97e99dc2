import { component$ } from '@builder.io/qwik'
import '../../../../styles/route.css'
import '../../../../styles/small.css'

export default component$(() => <h1 id="nested">Nested</h1>)
