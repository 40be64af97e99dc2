// The source map of an edit, for the plugin.
export { editMap } from '../edit-map.ts'
