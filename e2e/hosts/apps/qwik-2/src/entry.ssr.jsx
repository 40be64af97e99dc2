import { renderToStream } from '@qwik.dev/core/server'
import Root from './root.jsx'

export default (options) => renderToStream(<Root />, options)
