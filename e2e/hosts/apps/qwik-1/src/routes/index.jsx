import { component$ } from '@builder.io/qwik'
import { Link } from '@builder.io/qwik-city'

export default component$(() => <Link href="/base/docs/nested/">Go</Link>)
