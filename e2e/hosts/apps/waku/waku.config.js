import { plugins } from './case.js'

export default { basePath: '/base/', vite: { plugins } }
