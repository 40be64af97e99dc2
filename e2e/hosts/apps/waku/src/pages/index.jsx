import { Link } from 'waku'

export default function Home() {
  return <Link to="/docs/nested">Go</Link>
}
