// Media queries, for the report of the plugin and the CLI. It loads no HTML parser and no property data.
export { matchesMedia } from '../conditions/media.ts'
