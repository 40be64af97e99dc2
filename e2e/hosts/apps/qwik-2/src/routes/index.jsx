import { component$ } from '@qwik.dev/core'
import { Link } from '@qwik.dev/router'

export default component$(() => <Link href="/base/docs/nested/">Go</Link>)
