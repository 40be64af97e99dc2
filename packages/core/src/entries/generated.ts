// Knowing the files of a split by their form, for the cascade, the plugin and the CLI.
export {
  generatedImportsOf,
  IMPORT_IN_SCRIPT,
  importedNamesOf,
  withoutGeneratedMapLink,
} from '../split/imports/generated.ts'
export { partNameMatcher } from '../split/imports/names.ts'
