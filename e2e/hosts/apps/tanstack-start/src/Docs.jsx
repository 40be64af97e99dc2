import { Outlet } from '@tanstack/react-router'
// Inlined, its rule comes before the nested route's sheet, where an @import is void.
import '../styles/small.css'

export const Docs = () => <Outlet />
