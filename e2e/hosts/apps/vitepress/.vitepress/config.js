import { plugins } from '../case.js'

export default { base: '/base/', vite: { plugins } }
