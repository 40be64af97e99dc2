import { reactRouter } from '@react-router/dev/vite'
import { plugins } from './case.js'

export default { base: '/base/', plugins: [reactRouter(), plugins] }
