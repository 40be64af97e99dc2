import { createFileRoute } from '@tanstack/react-router'
import { Docs } from '../Docs.jsx'

export const Route = createFileRoute('/docs')({ component: () => <Docs /> })
