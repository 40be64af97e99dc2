import { Link } from 'react-router'

export default function Home() {
  return <Link to="/docs/nested/">Go</Link>
}
