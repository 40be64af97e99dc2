import { createFileRoute } from '@tanstack/react-router'
import { Nested } from '../Nested.jsx'

export const Route = createFileRoute('/docs/nested')({ component: () => <Nested /> })
