import '../../../styles/route.css'
import '../../../styles/small.css'
import href from '../../../styles/script.css?url'

export default function Nested() {
  return (
    <>
      <link rel="stylesheet" href={href} precedence="last" />
      <h1 id="nested">Nested</h1>
    </>
  )
}
