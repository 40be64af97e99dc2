import { createFileRoute } from '@tanstack/react-router'
import '../../styles/route.css'

export const Route = createFileRoute('/docs/nested')({ component: () => <h1 id="nested">Nested</h1> })
