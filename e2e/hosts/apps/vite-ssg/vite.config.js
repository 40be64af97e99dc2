import { plugins, settings } from './case.js'

export default { ssgOptions: settings.ssgOptions, plugins }
